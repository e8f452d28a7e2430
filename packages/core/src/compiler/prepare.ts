import type { Condition } from '../base/condition/condition.js';
import { BASIC_KINDS } from '../base/condition/kinds.js';
import type { PreparedQuery } from '../base/contracts/compiler.js';
import { emit } from '../stages/emit/emit.js';
import { lower } from '../stages/lower/lower.js';
import { attempt, resumeRun, startRun } from './attempt.js';
import type { PipelineRun } from './composition.js';
import { runAmendments, runEmit, runToCondition, type Lowered } from './pipeline.js';

export function prepare<Output>(
  input: unknown,
  run: PipelineRun<Output>,
): PreparedQuery<Output> | undefined {
  const lowered = runToCondition(input, run);
  return (
    lowered && {
      query: lowered.query,
      condition: lowered.condition,
      schema: run.setup.schema,
      target: run.setup.target,
      writes: run.setup.target.writes ?? BASIC_KINDS,
      clock: run.clock,
      unshaped: () => attempt(resumeRun(run), (step) => runUnshaped(lowered, step)),
      prepareAlike(query, { keepsRowSets } = {}) {
        const alike = { ...startRun(run.composition), clock: run.clock, keepsRowSets };
        return attempt(alike, (step) => prepare(query, step));
      },
      emit: (condition) => attempt(resumeRun(run), (step) => runEmit(condition, step)),
      emitWith: (target, condition) =>
        attempt(resumeRun(run), (step) => ({ output: emit(condition, target, step) as never })),
      locate(reports) {
        const { reporter } = resumeRun(run);
        reports.forEach(reporter.report);
        return reporter.finish();
      },
    }
  );
}

function runUnshaped(
  { query, unshaped }: Lowered,
  run: PipelineRun,
): { condition: Condition } | undefined {
  run.stage = 'lower';
  // A hook may have changed in place the tests that the two forms share.
  const isIntact = run.composition.hooks.lower.taps.length === 0;
  const condition = runAmendments(isIntact ? unshaped : lower(query, run), query, run);
  return condition && { condition };
}
