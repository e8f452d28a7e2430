import { Readable } from 'node:stream';
import type { EngineError, Evaluator, RunOptions } from '@harvestql/evaluator';
import type { FastifyInstance, FastifyReply, RouteShorthandOptions } from 'fastify';
import { catalogOf } from './catalog.js';
import { sendError } from './error-replies.js';
import { noteWarnings, queryOf, whileConnected } from './exchange.js';

const CHUNK_LENGTH = 32 * 1024;

export function addClusterRoutes(
  app: FastifyInstance,
  evaluator: Evaluator | undefined,
  guard: RouteShorthandOptions,
): void {
  if (!evaluator) {
    const refuse = (_request: unknown, reply: FastifyReply): FastifyReply =>
      sendError(reply, 404, 'no-cluster', 'The service was started without --url and --index.');
    app.post('/count', refuse).post('/idents', refuse).get('/catalog', refuse);
    return;
  }

  app.post('/count', guard, async (request, reply) => ({
    count: await evaluator.count(queryOf(request), runOptions(reply)),
  }));

  app.post('/idents', guard, async (request, reply) => {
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

function runOptions(reply: FastifyReply): RunOptions {
  return { ...whileConnected(reply), onWarnings: (warnings) => noteWarnings(reply, warnings) };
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
    reply.failure = String((thrown as EngineError).code);
    throw thrown;
  }
  yield `${chunk}]`;
}
