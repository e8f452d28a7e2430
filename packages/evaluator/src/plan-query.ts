import type { PreparedQuery, Result } from '@harvestql/core';
import { describeRecheck, planRecheck } from '@harvestql/recheck';
import type { RecheckOptions, RecheckPlan, RecheckSummary } from '@harvestql/recheck';
import { isBefore, type Engine } from './engine.js';
import type { IndexState } from './evaluator.js';
import { isRunnable } from './targets.js';

export interface QueryPlan {
  /** The search. With a recheck, it selects the candidates. */
  readonly body: object;
  readonly recheck?: RecheckSummary<object>;
}

/**
 * How `count` and `ids` would run a query, or why they cannot. It sends nothing. A compiler whose
 * output no engine runs as a search gives just what it compiles.
 *
 * @example
 * const plan = planQuery(await evaluator.inspect(), query);
 * if (plan.ok) console.log(plan.body, plan.recheck?.fields);
 */
export function planQuery(
  { compiler, engine }: Pick<IndexState, 'compiler' | 'engine'>,
  query: unknown,
): Result<QueryPlan> {
  const prepared = compiler.prepare(query);
  if (!prepared.ok) return prepared;
  if (!isRunnable(prepared.target)) {
    const written = prepared.emit(prepared.condition);
    const diagnostics = [...prepared.diagnostics, ...written.diagnostics];
    return written.ok
      ? { ok: true, body: written.output, diagnostics }
      : { ok: false, diagnostics };
  }
  const plan = planFor(engine, prepared);
  const diagnostics = [...prepared.diagnostics, ...plan.diagnostics];
  if (!plan.ok) return { ok: false, diagnostics };
  const recheck = plan.recheck && describeRecheck(plan.recheck, prepared);
  return { ok: true, body: plan.search, ...(recheck && { recheck }), diagnostics };
}

export function planFor(
  engine: Engine | undefined,
  prepared: PreparedQuery<object>,
  options: Omit<RecheckOptions<object>, 'askSparingly'> = {},
): Result<RecheckPlan<object>> {
  // Version 2 runs a named clause anew for each hit. An engine that cannot count may have none.
  const askSparingly = engine ? isBefore(engine, 5) : !prepared.writes.includes('count');
  return planRecheck(prepared, { ...options, askSparingly });
}
