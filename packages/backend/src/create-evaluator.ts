import { createCompiler, InputError, SetupError, type CompilerOptions } from '@harvestql/core';
import { createReports } from '@harvestql/reports';
import type { BackendRun } from './backend.js';
import { checkBackend, checkCompilerOptions, checkMaxWork, checkRun } from './check-options.js';
import { countCombinations } from './count-combinations.js';
import type { BackendEvaluator, BackendEvaluatorOptions } from './evaluator.js';
import type { BackendState, RunOptions } from './evaluator.js';
import { warn, type Run } from './run.js';
import { Selection } from './selection.js';

const OWN_OPTIONS = ['backend', 'maxWork', 'createScratch'];

/**
 * Runs queries and reports on any backend. It opens the backend at the first of them.
 *
 * @example
 * const backend = elasticsearchBackend({ url, index: 'patients' });
 * const evaluator = createBackendEvaluator({ backend, plugins: [basicOperators(), textSyntax()] });
 * console.log(await evaluator.count('sex = "F"'));
 * await evaluator.close();
 */
export function createBackendEvaluator(options: BackendEvaluatorOptions): BackendEvaluator {
  const { backend, maxWork, createScratch, ...compilerOptions } = options;
  checkBackend(backend);
  checkMaxWork(maxWork);
  const { target, schema } = options as Partial<CompilerOptions<object>>;
  if (target || schema) {
    throw new SetupError('The backend brings the target and the schema. Give them to it instead.');
  }
  checkCompilerOptions('createBackendEvaluator', OWN_OPTIONS, compilerOptions);

  let latest: { readonly opened: BackendRun; readonly state: BackendState } | undefined;

  function stateOf(opened: BackendRun): BackendState {
    if (latest && compileAlike(latest.opened, opened)) return latest.state;
    const { schema, target, details, abilities = {} } = opened;
    const compiler = opened.compiler ?? createCompiler({ ...compilerOptions, schema, target });
    latest = { opened, state: { ...details, compiler, schema, abilities } };
    return latest.state;
  }

  async function open(runOptions: RunOptions, query?: unknown): Promise<Run> {
    const { signal, onWarnings, onProgress, onRead } = runOptions;
    signal?.throwIfAborted();
    const opened = await backend.open({ signal, query, compilerOptions });
    checkRun(backend, opened);
    const parts = { backend: opened, backendName: backend.name, state: stateOf(opened) };
    return { ...parts, maxWork, signal, onWarnings, onProgress, onRead };
  }

  async function select(query: unknown, runOptions: RunOptions): Promise<Selection> {
    const run = await open(runOptions, query);
    const prepared = run.state.compiler.prepare(query);
    if (!prepared.ok) throw new InputError(prepared.diagnostics);
    const selection = new Selection(run, prepared, { input: query });
    await selection.warn();
    return selection;
  }

  const reports = createReports(async (runOptions, query) => {
    const run = await open(runOptions, query);
    return {
      compiler: run.state.compiler,
      maxWork,
      createScratch,
      countsGroups: run.backend.countGroups !== undefined,
      select: (prepared, also) => new Selection(run, prepared, { also }),
      countCombinations: (...request) => countCombinations(run, ...request),
    };
  });

  return {
    ...reports,
    count: async (query, runOptions = {}) => (await select(query, runOptions)).count(),

    async *ids(query, runOptions = {}) {
      for await (const members of (await select(query, runOptions)).records([])) {
        for (const { id } of members) {
          runOptions.signal?.throwIfAborted();
          yield id;
        }
      }
    },

    async inspect(runOptions = {}) {
      const run = await open(runOptions);
      await warn(run);
      return run.state;
    },

    close: async (closing) => backend.close?.({ signal: closing?.signal }),
  };
}

function compileAlike(left: BackendRun, right: BackendRun): boolean {
  return (
    left.schema === right.schema && left.target === right.target && left.compiler === right.compiler
  );
}
