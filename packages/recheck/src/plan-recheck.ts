import type { Diagnostic, PreparedQuery, Result } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import { ApproximationBuilder } from './approximation/approximation-builder.js';
import { ConditionApproximator } from './approximation/condition-approximator.js';
import { Capabilities, ENGINE_LIMIT, meansUnsupported } from './capabilities.js';
import type { RecheckOptions, RecheckPlan } from './plan.js';
import { pushDown } from './pushdown/push-down.js';
import { writePlan } from './write-plan.js';

// approximation/  encloses a condition between two searches that the target can write
// pushdown/       chooses the search for candidates, the questions, and the residual condition
// residual/       tests the residual on a fetched record, and knows what that must hold
// narrowing/      makes the search closer, from a sample of the candidates

/**
 * Shares a query between an engine and the memory target. The engine gets all that the compiler's
 * target can write, so a target that writes every kind of node needs no recheck.
 *
 * @example
 * const prepared = compiler.prepare(query);
 * const plan = prepared.ok ? planRecheck(prepared) : prepared;
 * if (plan.ok) console.log(plan.search, plan.recheck?.fields);
 */
export function planRecheck<Output>(
  prepared: PreparedQuery<Output>,
  options: RecheckOptions<Output> = {},
): Result<RecheckPlan<Output>> {
  checkOptionNames('planRecheck', options, ['maxWork', 'askSparingly', 'also']);
  const { condition, target } = prepared;
  const { also = [], askSparingly = false } = options;

  const whole = prepared.emit(condition);
  if (whole.ok && also.length === 0) {
    const { output: search, diagnostics } = whole;
    return { ok: true, search, candidates: condition, diagnostics };
  }
  // A target that does not list what it writes has not agreed to be worked around.
  if (!whole.ok && !(target.writes && canRecheckHelp(whole.diagnostics))) return whole;

  const further = also.map((query) => query.condition);
  const builder = new ApproximationBuilder(new Capabilities(prepared), [condition, ...further]);
  const approximator = new ConditionApproximator(builder);
  const pushdown = pushDown(condition, further, approximator, askSparingly);
  return writePlan(pushdown, approximator, prepared, options);
}

/** It can if the target lacks something. A query that is only too large stays refused. */
function canRecheckHelp(diagnostics: readonly Diagnostic[]): boolean {
  const codes = diagnostics
    .filter(({ severity, code }) => severity === 'error' && code !== ENGINE_LIMIT)
    .map(({ code }) => code);
  return (
    codes.length > 0 &&
    codes.every((code) => meansUnsupported(code) || code === 'too-many-diagnostics')
  );
}
