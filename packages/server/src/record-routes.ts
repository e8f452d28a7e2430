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
  // The clients of /idents need not know 429, unless a limit is set or this process reads files.
  const limitsIds = maxRuns !== undefined || 'records' in evaluator;

  app.post('/count', guard, async (request, reply) => {
    // What a backend counts by itself is no long run.
    const run = runOptions(reply, () => runs.enter(reply));
    const count = await evaluator.count(queryOf(request), run);
    return { count: minCount && isSmall(count, minCount) ? null : count, minCount };
  });

  app.post('/idents', switched(options, 'idents', guard), async (request, reply) => {
    if (limitsIds) runs.enter(reply);
    const run = runOptions(reply, (isRecheck) => isRecheck && runs.enter(reply));
    const ids = evaluator.ids(queryOf(request), run);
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

function runOptions(reply: FastifyReply, onRead: RunOptions['onRead']): RunOptions {
  return { ...whileConnected(reply), onWarnings: (found) => noteWarnings(reply, found), onRead };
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
