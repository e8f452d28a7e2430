import type { Condition, Diagnostic, PreparedQuery, Result } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import { Abilities, LACKS, TOO_LARGE } from './abilities.js';
import { divide, type Division } from './divide.js';
import { toJudge, withoutPause, type Judge } from './judge.js';
import { allOf, isConstant } from './logic.js';
import { narrow } from './narrow.js';
import { neededFields } from './needed-fields.js';
import type { RecheckOptions, RecheckPlan } from './plan.js';

/**
 * Shares a query out between an engine and the memory target. What the engine can do is learnt
 * from the compiler's target.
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
  const whole = prepared.emit(condition);
  // A target that does not list what it writes has not agreed to be worked around.
  if (!whole.ok && !(target.writes && isForLack(whole.diagnostics))) return whole;
  if (whole.ok && !options.also?.length) {
    return {
      ok: true,
      search: whole.output,
      candidates: condition,
      diagnostics: whole.diagnostics,
    };
  }
  return write(divide(prepared, new Abilities(target), options), prepared, options);
}

function isForLack(diagnostics: readonly Diagnostic[]): boolean {
  const codes = diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  const lacks = codes.filter((code) => code !== TOO_LARGE);
  return (
    lacks.length > 0 &&
    lacks.every((code) => LACKS.includes(code) || code === 'too-many-diagnostics')
  );
}

function write<Output>(
  division: Division,
  prepared: PreparedQuery<Output>,
  { also = [], maxWork }: RecheckOptions<Output>,
): Result<RecheckPlan<Output>> {
  const { candidates, open, others, questions, excess } = division;
  const rechecked = [allOf(open), ...others];
  const judges: Judge[] = [];
  for (const [at, owner] of [prepared, ...also].entries()) {
    const made = toJudge(rechecked[at] as Condition, owner, questions, maxWork);
    if (!made.ok) return made;
    judges.push(made.judge);
  }
  const refused = excess && prepared.emitWith(prepared.target, excess);
  if (refused && !refused.ok) return refused;

  const searches: Output[] = [];
  const diagnostics = new Map<string, Diagnostic>();
  for (const condition of [candidates, ...questions.asked]) {
    const written = prepared.emit(condition);
    if (!written.ok) return written;
    searches.push(written.output);
    for (const warning of written.diagnostics) diagnostics.set(JSON.stringify(warning), warning);
  }
  const [search, ...asked] = searches as [Output, ...Output[]];
  const plan = { ok: true, search, candidates, diagnostics: [...diagnostics.values()] } as const;
  if (open.length + also.length === 0) return plan;
  const [own, ...rest] = judges as [Judge, ...Judge[]];
  return {
    ...plan,
    recheck: {
      fields: neededFields(rechecked),
      conditions: open,
      questions: asked,
      selects: (candidate) => withoutPause(own(candidate)),
      *check(candidate) {
        if (!(yield* own(candidate))) return undefined;
        const verdicts: boolean[] = [];
        for (const judge of rest) verdicts.push(yield* judge(candidate));
        return verdicts;
      },
      narrow(sample, stretches) {
        const { maybe, surely } = narrow(division, sample, stretches);
        const closer = maybe === candidates ? undefined : prepared.emit(maybe);
        const sure = isConstant(surely, false) ? undefined : prepared.emit(surely);
        return {
          ...(closer?.ok ? { search: closer.output, candidates: maybe } : { search, candidates }),
          ...(sure?.ok && { sure: { search: sure.output, condition: surely } }),
        };
      },
    },
  };
}
