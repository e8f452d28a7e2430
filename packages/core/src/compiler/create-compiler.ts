import type {
  Compiler,
  CompilerOptions,
  ListedDefinition,
  TraceStep,
} from '../base/contracts/compiler.js';
import type { Definitions } from '../base/contracts/definitions.js';
import { toQuery } from '../base/query/to-query.js';
import { explain } from '../explain/explain.js';
import { unwritableParts } from '../stages/emit/unwritable-parts.js';
import { languageSchema } from '../stages/validate/language-schema.js';
import { attempt, startRun } from './attempt.js';
import { compose } from './compose.js';
import type { PipelineRun } from './composition.js';
import { runEmit, runPipeline, runToCondition, runToQuery } from './pipeline.js';
import { prepare } from './prepare.js';
import { anyFields } from './services/guessed-fields.js';

/**
 * Composes a compiler. A bad query never makes it throw; a bad set-up throws a `SetupError` here.
 *
 * @example
 * const compiler = createCompiler({ plugins: [basicOperators()], target: es7() });
 * const result = compiler.compile(query);
 * if (result.ok) await client.search({ index: 'patients', ...result.output });
 */
export function createCompiler<Output>(options: CompilerOptions<Output>): Compiler<Output> {
  const composition = compose(options);
  const { setup } = composition;
  return {
    targetName: setup.target.name,
    operators: setup.listedOperators,
    limits: setup.limits,
    timeZone: setup.timeZone.name,
    fields: setup.fieldResolver,
    compile: (query) => attempt(startRun(composition), (run) => runPipeline(query, run)),
    validate: (query) => attempt(startRun(composition), (run) => runPipeline(query, run) && {}),
    prepare: (query) => attempt(startRun(composition), (run) => prepare(query, run)),
    parse: (query, options) =>
      attempt(startRun(composition, { keepsNames: !options?.inline }), (run) => {
        run.setup = { ...setup, fieldResolver: anyFields };
        const checked = runToQuery(query, run);
        return checked && { query: toQuery(checked, { keepsNames: run.keepsNames }) };
      }),
    explain: (query, options) =>
      attempt(startRun(composition, { amended: new Set() }), (run) =>
        runExplain(query, run, options?.isRechecked),
      ),
    trace(query) {
      const steps: TraceStep[] = [];
      const start = startRun(composition, { steps, amended: new Set() });
      const { ok, diagnostics } = attempt(start, (run) => runPipeline(query, run));
      return { ok, steps, diagnostics };
    },
    definitions: () => listDefinitions(setup.definitions),
    jsonSchema: () => languageSchema(setup.listedOperators),
  };
}

function listDefinitions(definitions: Definitions): ListedDefinition[] {
  return [...definitions.names()].sort().flatMap((name): ListedDefinition | [] => {
    const stored = definitions.get(name);
    if (!stored) return [];
    if ('list' in stored) return { name, kind: 'list', size: stored.list.length };
    return { name, kind: 'cohort' in stored ? 'cohort' : 'unreadable' };
  });
}

function runExplain(
  input: unknown,
  run: PipelineRun,
  isRechecked = false,
): { text: string } | undefined {
  const lowered = runToCondition(input, run);
  if (!lowered) return undefined;
  const lacking = unwritableParts(lowered.condition, run.setup.target);
  const needsRecheck =
    isRechecked || (lacking.length > 0 && lacking.every(({ code }) => code === 'needs-recheck'));
  if (!needsRecheck && !runEmit(lowered.condition, run)) return undefined;
  const notes = [
    run.amended?.has('lower') && 'A plugin changes this query further; the stages show how.',
    run.amended?.has('emit') &&
      'A plugin changes the output in its emit hook; the stages show how.',
    needsRecheck &&
      'An engine cannot decide this alone: it selects candidates, which are rechecked.',
    needsRecheck &&
      run.composition.hooks.emit.taps.length > 0 &&
      'A plugin may change the search for those in its emit hook.',
  ];
  return { text: [explain(lowered.query, run), ...notes.filter(Boolean)].join('\n') };
}
