import { Readable } from 'node:stream';
import type { RunOptions } from '@harvestql/evaluator';
import { isSmall } from '@harvestql/reports/support';
import type { FastifyInstance, FastifyReply, RouteShorthandOptions } from 'fastify';
import { catalogOf } from './catalog.js';
import { failureCode } from './error-replies.js';
import { noteWarnings, queryOf, whileConnected } from './exchange.js';
import type { LongRuns } from './long-runs.js';
import { switched } from './offer.js';
import type { ServerOptions } from './options.js';

const CHUNK_LENGTH = 32 * 1024;

export function addRecordRoutes(
  app: FastifyInstance,
  options: ServerOptions,
  guard: RouteShorthandOptions,
  runs: LongRuns,
): void {
  const { evaluator, minCount, maxRuns } = options;
  if (!evaluator) return;
  const readsFiles = 'records' in evaluator;

  /** What an engine answers by itself is no long run. A recheck shows with its first page. */
  function runOptions(reply: FastifyReply): RunOptions {
    if (readsFiles) runs.enter(reply);
    return {
      ...whileConnected(reply),
      onWarnings: (warnings) => noteWarnings(reply, warnings),
      onProgress(_received, _total, passedRecheck) {
        if (passedRecheck !== undefined) runs.enter(reply);
      },
    };
  }

  app.post('/count', guard, async (request, reply) => {
    const count = await evaluator.count(queryOf(request), runOptions(reply));
    return { count: minCount && isSmall(count, minCount) ? null : count, minCount };
  });

  app.post('/idents', switched(options, 'idents', guard), async (request, reply) => {
    // The clients of this route need not know 429, unless the set-up asks for a limit.
    if (maxRuns !== undefined) runs.enter(reply);
    const ids = evaluator.ids(queryOf(request), runOptions(reply));
    // Until the first id is here, a failure can still have its own status.
    const first = await ids.next();
    if (first.done) return [];
    const body = Readable.from(jsonArray(first.value, ids, reply), { objectMode: false });
    body.once('close', () => void ids.return());
    return reply.type('application/json').send(body);
  });

  app.get('/catalog', guard, async (_request, reply) =>
    catalogOf(await evaluator.inspect(whileConnected(reply))),
  );
}

/** After a failure the bracket never closes, and the connection is cut. */
async function* jsonArray(
  first: string,
  rest: AsyncIterable<string>,
  reply: FastifyReply,
): AsyncGenerator<string> {
  let chunk = `[${JSON.stringify(first)}`;
  try {
    for await (const id of rest) {
      chunk += `,${JSON.stringify(id)}`;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = '';
    }
  } catch (thrown) {
    reply.failure = failureCode(thrown);
    throw thrown;
  }
  yield `${chunk}]`;
}
