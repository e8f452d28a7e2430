import type { Abilities } from '@harvestql/backend';
import { isRunnable } from '@harvestql/backend-elasticsearch';
import { abilitiesOf } from '@harvestql/backend-elasticsearch/support';
import { planFor } from '@harvestql/backend/support';
import type { PreparedQuery, Result } from '@harvestql/core';
import { describeRecheck, type RecheckSummary } from '@harvestql/recheck';
import type { IndexState } from './evaluator.js';

export interface QueryPlan {
  /** What the backend is given, such as a search. With a recheck, it selects the candidates. */
  readonly body: object;
  readonly recheck?: RecheckSummary<object>;
}

/**
 * How `count` and `ids` would run a query, or why they cannot. It sends nothing. Given only a compiler,
 * it plans for a cluster, or gives just what the compiler writes if no cluster would run that.
 *
 * @example
 * const plan = planQuery(await evaluator.inspect(), query);
 * if (plan.ok) console.log(plan.body, plan.recheck?.fields);
 */
export function planQuery(
  { compiler, engine, abilities }: Pick<IndexState, 'compiler' | 'engine' | 'abilities'>,
  query: unknown,
): Result<QueryPlan> {
  const prepared = compiler.prepare(query);
  if (!prepared.ok) return prepared;
  const plan = planFor(abilities ?? assumedAbilities(engine, prepared), prepared);
  const diagnostics = [...prepared.diagnostics, ...plan.diagnostics];
  if (!plan.ok) return { ok: false, diagnostics };
  const recheck = plan.recheck && describeRecheck(plan.recheck, prepared);
  return { ok: true, body: plan.search, ...(recheck && { recheck }), diagnostics };
}

function assumedAbilities(
  engine: IndexState['engine'],
  { target, writes }: PreparedQuery<object>,
): Abilities {
  return isRunnable(target) ? abilitiesOf(engine, writes) : { recheck: false };
}
