import { BASIC_KINDS } from '../base/condition/kinds.js';
import type { PreparedQuery } from '../base/contracts/compiler.js';
import { emit } from '../stages/emit/emit.js';
import { attempt, resumeRun, startRun } from './attempt.js';
import type { PipelineRun } from './composition.js';
import { runEmit, runToCondition } from './pipeline.js';

export function prepare<Output>(
  input: unknown,
  run: PipelineRun<Output>,
): PreparedQuery<Output> | undefined {
  const lowered = runToCondition(input, run);
  return (
    lowered && {
      ...lowered,
      target: run.setup.target,
      writes: run.setup.target.writes ?? BASIC_KINDS,
      clock: run.clock,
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
