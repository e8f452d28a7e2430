import { SetupError } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';
import type { FastifyInstance } from 'fastify';
import { sendError } from './error-replies.js';
import type { PlaygroundSettings, ServerOptions } from './options.js';
import { withoutFolders } from './without-folders.js';

type Targets = NonNullable<NonNullable<ServerOptions['playground']>['targets']>;

/** Compiles with the page's settings. It never reaches the records, so it needs no token. */
export function addTargetRoute(app: FastifyInstance, targets: Targets): void {
  app.post('/playground/compile', (request, reply) => {
    const asked = readRequest(request.body);
    if (!asked || !targets.names.includes(asked.target)) {
      const message = "The body must hold a query and the playground's settings.";
      return sendError(reply, 400, 'bad-request', message);
    }
    try {
      const result = targets.compilerFor(asked).compile(asked.query);
      return { ...result, diagnostics: withoutFolders(result.diagnostics) };
    } catch (thrown) {
      if (!(thrown instanceof SetupError)) throw thrown;
      return sendError(reply, 400, 'bad-request', thrown.message);
    }
  });
}

function readRequest(body: unknown): (PlaygroundSettings & { query: string }) | undefined {
  let asked: unknown;
  try {
    asked = JSON.parse(String(body));
  } catch {
    return undefined;
  }
  if (!isObject(asked)) return undefined;
  const { query, target, index, mapping, timeZone, defaultFields, off } = asked;
  if (!Array.isArray(defaultFields) || !Array.isArray(off)) return undefined;
  const texts = [query, target, index, mapping, timeZone, ...defaultFields, ...off];
  return texts.every((text) => typeof text === 'string')
    ? (asked as unknown as PlaygroundSettings & { query: string })
    : undefined;
}
