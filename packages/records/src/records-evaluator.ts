import { createBackendEvaluator } from '@harvestql/backend';
import type { BackendEvaluator, RunOptions } from '@harvestql/backend';
import { checkCompilerOptions } from '@harvestql/backend/support';
import { InputError, type Compiler, type CompilerOptions } from '@harvestql/core';
import type { IndexState } from '@harvestql/evaluator';
import type { Predicate } from '@harvestql/target-memory';
import type { RecordSet, SourceRecord } from './record-set.js';
import { recordsBackend, selectRecords } from './records-backend.js';

export interface RecordsEvaluatorOptions extends Omit<CompilerOptions<Predicate>, 'target'> {
  /** Closed with the evaluator. */
  readonly records: RecordSet;
  /** How many steps a query that relates rows may take on one record. 10,000,000 by default. */
  readonly maxWork?: number;
}

/** Ids come in the order of the files, unless a join does not fit in memory. */
export interface RecordsEvaluator extends BackendEvaluator {
  readonly records: RecordSet;
  /** The selected records themselves, in batches. */
  select(query: unknown, options?: RunOptions): AsyncGenerator<readonly SourceRecord[], void>;
  inspect(options?: Pick<RunOptions, 'signal'>): Promise<RecordsView>;
}

interface RecordsView extends IndexState {
  readonly compiler: Compiler<Predicate>;
}

/**
 * Runs queries on a set of records, as `createEvaluator` does on a cluster.
 *
 * @example
 * const records = openRecordFiles('patients.csv', { idField: 'patient_id' });
 * const evaluator = createRecordsEvaluator({ records, plugins: [basicOperators(), textSyntax()] });
 * console.log(await evaluator.count('sex = "F"'));
 * await evaluator.close();
 */
export function createRecordsEvaluator(options: RecordsEvaluatorOptions): RecordsEvaluator {
  const { records, schema, maxWork, ...others } = options;
  // A program may pass on the options of its compiler, whose target has no use here.
  const compilerOptions = { ...others, target: undefined };
  const backend = recordsBackend({ records, schema, maxWork });
  const ownOptions = ['records', 'maxWork'];
  checkCompilerOptions('createRecordsEvaluator', ownOptions, { ...compilerOptions, schema });
  const evaluator = createBackendEvaluator({
    ...compilerOptions,
    backend,
    maxWork,
    createScratch: records.createScratch,
  });
  const inspect = evaluator.inspect as RecordsEvaluator['inspect'];

  return {
    ...evaluator,
    records,
    inspect,
    async *select(query, run = {}) {
      const result = (await inspect(run)).compiler.compile(query);
      if (!result.ok) throw new InputError(result.diagnostics);
      if (result.diagnostics.length > 0) run.onWarnings?.(result.diagnostics);
      run.onRead?.(false);
      yield* selectRecords(records, result.output, run.signal);
    },
  };
}
