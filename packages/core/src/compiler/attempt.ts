import type { Result } from '../base/contracts/compiler.js';
import { PluginFailure } from '../base/diagnostics/plugin-failure.js';
import { Reporter } from '../base/diagnostics/reporter.js';
import { stoppedClock } from '../base/values/clock.js';
import type { Composition, PipelineRun } from './composition.js';
import { runParse } from './pipeline.js';

export function startRun<Output>(
  composition: Composition<Output>,
  settings?: Partial<Pick<PipelineRun, 'steps' | 'amended' | 'keepsNames'>>,
): PipelineRun<Output> {
  const { setup } = composition;
  return {
    composition,
    setup,
    reporter: new Reporter(setup.limits.maxDiagnostics),
    clock: stoppedClock(setup.clock),
    timeZone: setup.timeZone,
    additions: new Map(),
    steps: settings?.steps,
    amended: settings?.amended,
    keepsNames: settings?.keepsNames ?? false,
    stage: 'parse',
    parseApart(input) {
      const run = { ...startRun(composition), clock: this.clock };
      return { query: runParse(input, run), reporter: run.reporter };
    },
  };
}

/** A later step on the same query, with diagnostics of its own. */
export function resumeRun<Output>(run: PipelineRun<Output>): PipelineRun<Output> {
  const reporter = new Reporter(run.setup.limits.maxDiagnostics);
  const { text, locate, origin, inclusions } = run.reporter;
  return {
    ...run,
    reporter: Object.assign(reporter, { text, locate, origin, inclusions }),
    stage: 'emit',
  };
}

/** Does the work of a run, and turns a plugin's crash into a diagnostic. */
export function attempt<Run extends PipelineRun, Success extends object>(
  run: Run,
  work: (run: Run) => Success | undefined,
): Result<Success> {
  let success: Success | undefined;
  try {
    success = work(run);
  } catch (thrown) {
    if (!(thrown instanceof PluginFailure)) throw thrown;
    run.reporter.report(thrown.toReport(run.stage));
  }
  const diagnostics = run.reporter.finish();
  if (!success || run.reporter.failed) return { ok: false, diagnostics };
  return { ok: true, ...success, diagnostics };
}
