import type { Compiler, Result } from '@harvestql/core';
import { planQuery, type QueryPlan } from '@harvestql/evaluator';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import { sendRefusal } from './error-replies.js';
import { noteWarnings, queryOf, whileConnected } from './exchange.js';
import type { ServerOptions } from './options.js';

export function addCompileRoutes(
  app: FastifyInstance,
  { compiler, evaluator }: ServerOptions,
  guard: RouteShorthandOptions,
): void {
  app.post('/elastic', async (request, reply) => {
    await nextBatch();
    const result = compiler.compile(queryOf(request));
    if (!result.ok) return sendRefusal(reply, result.diagnostics);
    noteWarnings(reply, result.diagnostics);
    return result.output;
  });

  // With a cluster, these must agree with /count, so they use its mapping and version.
  async function plan(
    request: FastifyRequest,
    reply: FastifyReply,
  ): Promise<Result<QueryPlan> & { target: string }> {
    const state = (await evaluator?.inspect(whileConnected(reply))) ?? {
      compiler: compiler as Compiler<object>,
    };
    return { ...planQuery(state, queryOf(request)), target: state.compiler.targetName };
  }

  app.post('/validate', guard, async (request, reply) => {
    const { ok, diagnostics } = await plan(request, reply);
    if (!ok) return sendRefusal(reply, diagnostics);
    noteWarnings(reply, diagnostics);
    return reply.code(204).send();
  });

  app.post('/plan', guard, async (request, reply) => {
    const result = await plan(request, reply);
    if (!result.ok) return sendRefusal(reply, result.diagnostics);
    const { target, body, diagnostics: warnings, recheck } = result;
    return { target, body, warnings, recheck };
  });
}

let batch: Promise<void> | undefined;

/**
 * Resolves once every request that is waiting has been read. Compiling them one after another, with
 * no system call in between, keeps the compiler's code in the processor's caches. Without this, a
 * request under load takes over half as much processor time again (`npm run bench -- http`).
 */
function nextBatch(): Promise<void> {
  return (batch ??= new Promise((resolve) => setImmediate(() => resolve((batch = undefined)))));
}
