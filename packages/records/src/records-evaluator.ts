import {
  createCompiler,
  InputError,
  SetupError,
  type Compiler,
  type CompilerOptions,
  type FieldSchema,
} from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import type { Evaluator, IndexState, RunOptions } from '@harvestql/evaluator';
import { createReports, type Reports } from '@harvestql/reports';
import { memory, type Predicate } from '@harvestql/target-memory';
import { lenient } from './lenient.js';
import type { RecordSet, SourceRecord } from './record-set.js';

export interface RecordsEvaluatorOptions extends Omit<CompilerOptions<Predicate>, 'target'> {
  /** Closed with the evaluator. */
  readonly records: RecordSet;
  /** How many steps a query that relates rows may take on one record. 10,000,000 by default. */
  readonly maxWork?: number;
}

/** Ids come in the order of the files, unless a join does not fit in memory. */
export interface RecordsEvaluator extends Reports, Pick<Evaluator, 'count' | 'ids' | 'close'> {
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
  const { records, maxWork, ...compilerOptions } = options;
  if (typeof records?.batches !== 'function') {
    throw new SetupError('"records" must be a set of records: use openRecordFiles(path).');
  }
  const compilerFor = (schema: FieldSchema | undefined): Compiler<Predicate> =>
    createCompiler({ ...compilerOptions, schema, target: memory({ maxWork }) });
  // Made now, so that a bad set-up throws now.
  const own = compilerFor(options.schema);
  let view: RecordsView | undefined;

  async function inspect(run?: Pick<RunOptions, 'signal'>): Promise<RecordsView> {
    const { schema, mapping, hasJson } = await records.inspect({ signal: run?.signal });
    if (options.schema) return (view ??= { compiler: own, schema: options.schema, mapping });
    const forgives = hasJson && schema.inferred;
    view ??= {
      compiler: forgives ? lenient(schema, compilerFor) : compilerFor(schema),
      schema,
      mapping,
    };
    return view;
  }

  async function* select(
    query: unknown,
    run: RunOptions = {},
  ): AsyncGenerator<SourceRecord[], void> {
    const result = (await inspect(run)).compiler.compile(query);
    if (!result.ok) throw new InputError(result.diagnostics);
    if (result.diagnostics.length > 0) run.onWarnings?.(result.diagnostics);
    const { output: selects } = result;
    function isSelected({ id, source, place }: SourceRecord): boolean {
      try {
        return selects(source, id);
      } catch (cause) {
        throw new SetupError(`${place}: ${messageOf(cause)}`, { cause });
      }
    }
    for await (const batch of records.batches({ signal: run.signal })) {
      const selected = batch.filter(isSelected);
      if (selected.length > 0) yield selected;
    }
  }

  return {
    ...createReports(async (run) => {
      const { reportSource } = await import('./report-source.js');
      return { ...reportSource(records, (await inspect(run)).compiler, run), maxWork };
    }),
    records,
    inspect,
    select,
    async count(query, run) {
      let count = 0;
      for await (const batch of select(query, run)) count += batch.length;
      return count;
    },
    async *ids(query, run) {
      for await (const batch of select(query, run)) for (const { id } of batch) yield id;
    },
    close: () => records.close(),
  };
}
