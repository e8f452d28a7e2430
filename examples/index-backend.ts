// A plugin that adds a small backend. It loads records once, and keeps an inverted index of their
// keyword fields. Its target writes only what that index can answer, and the evaluator rechecks the rest.
import { defineBackend, definePlugin, defineTarget, openRecordFiles, pointerOf } from 'harvestql';
import type { Backend, BackendFactory, Condition, Field, RecordSet, SourceRecord } from 'harvestql';

/** What the target writes, and the backend runs. */
export type Lookup =
  | { readonly field: string; readonly values: readonly string[] }
  | { readonly atLeast: number; readonly of: readonly Lookup[] }
  | { readonly not: Lookup };

const EVERYONE: Lookup = { atLeast: 0, of: [] };

/** A keyword of the record itself, whose values count just as they are written. */
function isIndexed(field: Field): boolean {
  const { type, path, sourcePath, nullValue, ignoreAbove, analyzer, constant, derivedFrom } = field;
  const changes = [sourcePath, nullValue, ignoreAbove, analyzer, constant, derivedFrom];
  return type === 'keyword' && !path.includes('.') && changes.every((each) => each === undefined);
}

const target = defineTarget<Lookup>({
  name: 'index',
  writes: ['constant', 'and', 'or', 'not', 'terms'],
  emit(condition, { report }) {
    function write(node: Condition): Lookup {
      if (node.kind === 'constant') return node.value ? EVERYONE : { not: EVERYONE };
      if (node.kind === 'and') return { atLeast: node.terms.length, of: node.terms.map(write) };
      if (node.kind === 'or') return { atLeast: node.minimum, of: node.terms.map(write) };
      if (node.kind === 'not') return { not: write(node.term) };
      if (node.kind === 'terms' && isIndexed(node.field)) {
        return { field: node.field.path, values: node.values.map(String) };
      }
      // This code leaves the node to the recheck.
      report({ code: 'unsupported-by-target', message: 'No index.', pointer: pointerOf(node) });
      return EVERYONE;
    }
    return write(condition);
  },
});

class InvertedIndex {
  private readonly all: SourceRecord[] = [];
  private readonly byValue = new Map<string, SourceRecord[]>();

  constructor(private readonly fields: readonly Field[]) {}

  add(record: SourceRecord): void {
    this.all.push(record);
    for (const { path } of this.fields) {
      for (const value of [record.source[path]].flat(Infinity)) {
        if (value === null || value === undefined) continue;
        const key = JSON.stringify([path, String(value)]);
        if (!this.byValue.has(key)) this.byValue.set(key, []);
        this.byValue.get(key)?.push(record);
      }
    }
  }

  find(lookup: Lookup): Set<SourceRecord> {
    if ('field' in lookup) {
      const keys = lookup.values.map((value) => JSON.stringify([lookup.field, value]));
      return new Set(keys.flatMap((key) => this.byValue.get(key) ?? []));
    }
    if ('not' in lookup) {
      const excluded = this.find(lookup.not);
      return new Set(this.all.filter((record) => !excluded.has(record)));
    }
    const parts = lookup.of.map((part) => this.find(part));
    const passed = (record: SourceRecord): number => parts.filter((set) => set.has(record)).length;
    return new Set(this.all.filter((record) => passed(record) >= lookup.atLeast));
  }
}

export function indexBackend(files: RecordSet): Backend<Lookup> {
  let loading: Promise<InvertedIndex> | undefined;

  async function load(fields: readonly Field[]): Promise<InvertedIndex> {
    const index = new InvertedIndex(fields.filter(isIndexed));
    for await (const batch of files.batches()) for (const record of batch) index.add(record);
    return index;
  }

  return defineBackend({
    name: 'index',
    async open() {
      const { schema } = await files.inspect();
      const index = await (loading ??= load([...schema.fields.values()]));
      return {
        schema,
        target,
        records: ({ output }) => [{ records: [...index.find(output)] }],
        count: ({ output }) => index.find(output).size,
      };
    },
    close: () => files.close(),
  });
}

const openIndex: BackendFactory = ({ paths = [], mapping, idField, mainTable, linkField }) =>
  indexBackend(openRecordFiles(paths, { mapping, idField, mainTable, linkField }));
// The command warns of a flag for any other setting, such as --url.
openIndex.uses = ['paths', 'mapping', 'idField', 'mainTable', 'linkField'];

export default definePlugin({ name: 'index-backend', backends: { index: openIndex } });
