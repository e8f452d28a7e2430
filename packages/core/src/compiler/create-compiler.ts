import { PluginFailure } from '../base/diagnostics/plugin-failure.js';
import { Reporter } from '../base/diagnostics/reporter.js';
import { explain } from '../explain/explain.js';
import { anyFields } from './services/field-resolver.js';
import { toQuery } from '../base/query/to-query.js';
import { languageSchema } from '../stages/validate/language-schema.js';
import type { Compiler, CompilerOptions, Result, TraceStep } from '../base/contracts/compiler.js';
import { runFrontEnd, runPipeline } from './pipeline.js';
import { stoppedClock, type Run, type Setup } from '../base/contracts/run.js';
import { createSetup } from './setup.js';

/**
 * Composes a compiler. A bad query never makes it throw; a bad set-up throws a `SetupError` here.
 *
 * @example
 * const compiler = createCompiler({ plugins: [basicOperators()], target: es7() });
 * const result = compiler.compile(query);
 * if (result.ok) await client.search({ index: 'patients', ...result.output });
 */
export function createCompiler<Output>(options: CompilerOptions<Output>): Compiler<Output> {
  const setup = createSetup(options);
  return {
    targetName: setup.target.name,
    operators: setup.listedOperators,
    limits: setup.limits,
    compile(query) {
      const { value, diagnostics } = attempt(setup, runPipeline, query);
      return value ? { ok: true, output: value.output, diagnostics } : { ok: false, diagnostics };
    },
    validate(query) {
      const { value, diagnostics } = attempt(setup, runPipeline, query);
      return { ok: value !== undefined, diagnostics };
    },
    parse(query) {
      const unmapped = { ...setup, fieldResolver: anyFields };
      const { value, diagnostics } = attempt(unmapped, runFrontEnd, query);
      return value ? { ok: true, query: toQuery(value), diagnostics } : { ok: false, diagnostics };
    },
    explain(query) {
      const { value, diagnostics } = attempt(setup, compileAndExplain, query);
      return value ? { ok: true, text: value, diagnostics } : { ok: false, diagnostics };
    },
    trace(query) {
      const steps: TraceStep[] = [];
      const { value, diagnostics } = attempt(setup, runPipeline, query, steps);
      return { ok: value !== undefined, steps, diagnostics };
    },
    jsonSchema: () => languageSchema(setup.listedOperators),
  };
}

function compileAndExplain(query: unknown, run: Run): string | undefined {
  const compiled = runPipeline(query, run);
  return compiled && explain(compiled, run);
}

function attempt<Output, Value>(
  setup: Setup<Output>,
  work: (query: unknown, run: Run<Output>) => Value | undefined,
  query: unknown,
  steps?: TraceStep[],
): { value: Value | undefined } & Pick<Result<unknown>, 'diagnostics'> {
  const reporter = new Reporter(setup.limits.maxDiagnostics);
  const clock = stoppedClock(setup.clock);
  const run: Run<Output> = {
    setup,
    reporter,
    clock,
    timeZone: setup.timeZone,
    steps,
    stage: 'parse',
  };
  let value: Value | undefined;
  try {
    value = work(query, run);
  } catch (thrown) {
    if (!(thrown instanceof PluginFailure)) throw thrown;
    reporter.report(thrown.toReport(run.stage));
  }
  return { value: reporter.failed ? undefined : value, diagnostics: reporter.finish() };
}
