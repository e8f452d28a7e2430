import type { Backend, BackendRun, OpenOptions } from '@harvestql/backend';
import { SetupError, type Compiler, type FieldSchema } from '@harvestql/core';
import { checkOptionNames, messageOf } from '@harvestql/core/support';
import { createIndexCompiler } from '@harvestql/query-dsl';
import { memory, type Predicate } from '@harvestql/target-memory';
import { lenient } from './lenient.js';
import type { RecordSet, SourceRecord } from './record-set.js';

export interface RecordsBackendOptions {
  /** Closed with the backend. */
  readonly records: RecordSet;
  /** In place of that of the records. */
  readonly schema?: FieldSchema;
  /** How many steps a query that relates rows may take on one record. 10,000,000 by default. */
  readonly maxWork?: number;
}

/**
 * A set of records, such as files. Each run reads them through, and tests each in memory.
 *
 * @example
 * const backend = recordsBackend({ records: openRecordFiles('patients.csv') });
 * const evaluator = createBackendEvaluator({ backend, plugins: [basicOperators()] });
 */
export function recordsBackend(options: RecordsBackendOptions): Backend<Predicate> {
  checkOptionNames('recordsBackend', options, ['records', 'schema', 'maxWork']);
  const { records, maxWork } = options;
  if (typeof records?.batches !== 'function') {
    throw new SetupError('"records" must be a set of records: use openRecordFiles(path).');
  }
  const target = memory({ maxWork });
  const compilers = new WeakMap<OpenOptions['compilerOptions'], Compiler<Predicate>>();
  let schema = options.schema;

  async function open({ signal, compilerOptions }: OpenOptions): Promise<BackendRun<Predicate>> {
    const found = await records.inspect({ signal });
    schema ??= found.schema;
    if (!compilers.has(compilerOptions)) {
      // Files are read as an index would read them, also under a schema that was built by hand.
      const compilerFor = (each: FieldSchema | undefined): Compiler<Predicate> =>
        createIndexCompiler({ ...compilerOptions, schema: each, target });
      const areTypesGuessed = !options.schema && found.hasJson && schema.inferred;
      const compiler = areTypesGuessed ? lenient(schema, compilerFor) : compilerFor(schema);
      compilers.set(compilerOptions, compiler);
    }
    return {
      schema,
      target,
      compiler: compilers.get(compilerOptions),
      // A recheck tests records in memory too, so it could decide nothing more.
      abilities: { recheck: false },
      details: { mapping: found.mapping },

      async *records({ output }) {
        for await (const batch of selectRecords(records, output, signal)) yield { records: batch };
      },

      async countCombinations(base, parts, combinations) {
        const counts = combinations.map(() => 0);
        for await (const batch of selectRecords(records, base.output, signal)) {
          for (const record of batch) {
            const passed = parts.map(({ output }) => passes(record, output));
            combinations.forEach((places, at) => {
              if (places.every((place) => passed[place])) (counts[at] as number)++;
            });
          }
        }
        return counts;
      },
    };
  }

  return { name: 'records', open, close: () => records.close() };
}

/** One pass, which gives no empty batch. */
export async function* selectRecords(
  records: RecordSet,
  selects: Predicate,
  signal: AbortSignal | undefined,
): AsyncGenerator<SourceRecord[], void> {
  for await (const batch of records.batches({ signal })) {
    const selected = batch.filter((record) => passes(record, selects));
    if (selected.length > 0) yield selected;
  }
}

function passes({ id, source, place }: SourceRecord, selects: Predicate): boolean {
  try {
    return selects(source, id);
  } catch (cause) {
    throw new SetupError(`${place}: ${messageOf(cause)}`, { cause });
  }
}
