import type { Condition, Diagnostic, PreparedQuery, Result } from '@harvestql/core';
import { folding, isConstant } from '@harvestql/core/support';
import type { Approximation } from './approximation/approximation.js';
import type { Approximator } from './approximation/approximator.js';
import { narrow } from './narrowing/narrow.js';
import type { Narrowed, Recheck, RecheckOptions, RecheckPlan } from './plan.js';
import type { Pushdown } from './pushdown/push-down.js';
import { neededFields } from './residual/needed-fields.js';
import { compileRecordTest, runToEnd, type RecordTest } from './residual/record-test.js';

/** Has the compiler's target write the searches, and the memory target the tests. */
export function writePlan<Output>(
  pushdown: Pushdown,
  approximator: Approximator,
  prepared: PreparedQuery<Output>,
  options: RecheckOptions<Output>,
): Result<RecheckPlan<Output>> {
  const { candidates, residual, furtherResiduals, oversized } = pushdown;
  const tests = writeTests(pushdown, prepared, options);
  if (!tests.ok) return tests;
  // The target's own message tells which limit the request is past.
  const refusal = oversized && prepared.emitWith(prepared.target, oversized);
  if (refusal && !refusal.ok) return refusal;
  const searches = writeSearches(pushdown, prepared);
  if (!searches.ok) return searches;

  const { search, questions, diagnostics } = searches;
  const plan = { ok: true, search, candidates, diagnostics } as const;
  if (residual.length === 0 && furtherResiduals.length === 0) return plan;
  const recheck: Recheck<Output> = {
    fields: neededFields([...residual, ...furtherResiduals]),
    conditions: residual,
    questions,
    selects: tests.selects,
    check: tests.check,
    narrow: (sample, intervals) =>
      writeNarrowed(narrow(pushdown, approximator, sample, intervals), plan, prepared),
  };
  return { ...plan, recheck };
}

function writeTests(
  { residual, furtherResiduals, questions: { answers } }: Pushdown,
  prepared: PreparedQuery,
  { also = [], maxWork }: RecheckOptions,
): Result<Pick<Recheck, 'selects' | 'check'>> {
  const main = compileRecordTest(folding.allOf(residual), prepared, answers, maxWork);
  if (!main.ok) return main;
  const furtherTests: RecordTest[] = [];
  for (const [index, query] of also.entries()) {
    const further = compileRecordTest(
      furtherResiduals[index] as Condition,
      query,
      answers,
      maxWork,
    );
    if (!further.ok) return further;
    furtherTests.push(further.test);
  }
  return {
    ok: true,
    diagnostics: [],
    selects: (candidate) => runToEnd(main.test(candidate)),
    *check(candidate) {
      const isMember = yield* main.test(candidate);
      if (!isMember) return undefined;
      const results: boolean[] = [];
      for (const test of furtherTests) results.push(yield* test(candidate));
      return results;
    },
  };
}

function writeSearches<Output>(
  pushdown: Pushdown,
  prepared: PreparedQuery<Output>,
): Result<{ readonly search: Output; readonly questions: Output[] }> {
  const main = prepared.emit(pushdown.candidates);
  if (!main.ok) return main;
  const questions: Output[] = [];
  const warnings = [...main.diagnostics];
  for (const condition of pushdown.questions.searches) {
    const question = prepared.emit(condition);
    if (!question.ok) return question;
    questions.push(question.output);
    warnings.push(...question.diagnostics);
  }
  return { ok: true, search: main.output, questions, diagnostics: withoutRepeats(warnings) };
}

/** Narrowing is optional, so a search that an `emit` hook refuses is left out. */
function writeNarrowed<Output>(
  { superset, subset }: Approximation,
  { search, candidates }: RecheckPlan<Output>,
  prepared: PreparedQuery<Output>,
): Narrowed<Output> {
  const closer = superset === candidates ? undefined : prepared.emit(superset);
  const sure = isConstant(subset, false) ? undefined : prepared.emit(subset);
  return {
    ...(closer?.ok ? { search: closer.output, candidates: superset } : { search, candidates }),
    ...(sure?.ok && { sure: { search: sure.output, condition: subset } }),
  };
}

function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [JSON.stringify(each), each])).values()];
}
