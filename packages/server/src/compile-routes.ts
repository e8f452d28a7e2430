import type { Compiler, Diagnostic, Result } from '@harvestql/core';
import { planQuery, type IndexState } from '@harvestql/evaluator';
import type { FastifyInstance, FastifyReply, RouteShorthandOptions } from 'fastify';
import { causeFrames, sendRefusal } from './error-replies.js';
import { noteWarnings, queryOf, whileConnected } from './exchange.js';
import type { ServerOptions } from './options.js';
import { shownDiagnostics } from './shown-diagnostics.js';
import { withoutFolders } from './without-folders.js';

export function addCompileRoutes(
  app: FastifyInstance,
  options: ServerOptions,
  guard: RouteShorthandOptions,
): void {
  const { compiler } = options;
  app.post('/elastic', async (request, reply) => {
    await nextBatch();
    const result = compiler.compile(queryOf(request));
    if (!result.ok) return refuse(reply, result.diagnostics, compiler);
    noteWarnings(reply, result.diagnostics);
    return result.output;
  });

  app.post('/validate', guard, async (request, reply) => {
    const state = await currentState(options, reply);
    const { ok, diagnostics } = planQuery(state, queryOf(request));
    if (!ok) return refuse(reply, diagnostics, state.compiler);
    noteWarnings(reply, diagnostics);
    return reply.code(204).send();
  });

  app.post('/explain', guard, async (request, reply) => {
    const state = await currentState(options, reply);
    const result = explainQuery(state, queryOf(request));
    if (!result.ok) return refuse(reply, result.diagnostics, state.compiler);
    noteWarnings(reply, result.diagnostics);
    return { ...result, diagnostics: shownDiagnostics(result.diagnostics, state.compiler) };
  });

  app.post('/plan', guard, async (request, reply) => {
    const state = await currentState(options, reply);
    const result = planQuery(state, queryOf(request));
    if (!result.ok) return refuse(reply, result.diagnostics, state.compiler);
    const { body, diagnostics, recheck } = result;
    return {
      target: state.compiler.targetName,
      // A target may write a function, as that of files does.
      body: typeof body === 'function' ? {} : body,
      warnings: shownDiagnostics(diagnostics, state.compiler),
      recheck: recheck && { ...recheck, parts: withoutFolders(recheck.parts) },
    };
  });

  app.get('/library', guard, () => ({ ok: true, definitions: compiler.definitions() }));
}

/** A check must agree with /count, so it uses the schema and the target of the backend. */
export async function currentState(
  { compiler, evaluator }: ServerOptions,
  reply: FastifyReply,
): Promise<Pick<IndexState, 'compiler'>> {
  return evaluator?.inspect(whileConnected(reply)) ?? { compiler: compiler as Compiler<object> };
}

/** It plans first, so that it refuses just the queries that /count refuses. */
export function explainQuery(
  state: Pick<IndexState, 'compiler'>,
  query: unknown,
): Result<{ readonly text: string }> {
  const plan = planQuery(state, query);
  if (!plan.ok) return plan;
  const explained = state.compiler.explain(query, { isRechecked: plan.recheck !== undefined });
  return explained.ok ? { ...explained, diagnostics: plan.diagnostics } : explained;
}

function refuse(reply: FastifyReply, all: readonly Diagnostic[], from: Compiler): FastifyReply {
  return sendRefusal(reply, shownDiagnostics(all, from), causeFrames(all));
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
