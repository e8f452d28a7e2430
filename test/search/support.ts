import {
  basicOperators,
  createCompiler,
  geoOperators,
  memory,
  rangeOperators,
  textOperators,
  textSyntax,
} from 'harvestql';
import * as assert from 'uvu/assert';

export const RUNS = Math.max(15, Math.ceil(Number(process.env.HARVESTQL_RUNS ?? 1000) / 20));

export const plugins = [
  basicOperators(),
  rangeOperators(),
  textOperators(),
  geoOperators(),
  textSyntax(),
];

/** Seeded, so that a failure can be had again. */
export function randomness(offset: number) {
  let state = (Math.abs(Number(process.env.HARVESTQL_SEED ?? 1)) * 7919 + offset) % 2147483647;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  next();
  const below = (limit: number) => Math.floor(next() * limit);
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)];
  const some = <Item>(least: number, most: number, make: () => Item): Item[] =>
    Array.from({ length: least + below(most - least + 1) }, make);
  return { next, below, pick, some };
}

export const asRecords = (sources: object[]) =>
  sources.map((_source, at) => ({ _id: String(at), _source }));

export const queryOf = (param: object, concept = '') => ({
  type: 'query',
  term: { type: 'concept', concept, params: [param] },
});

export const MEMORY = memory();
const compilers = new Map<object, Map<unknown, any>>();

function compile(query, target, schema) {
  const own = compilers.get(target) ?? new Map();
  compilers.set(target, own);
  if (!own.has(schema)) own.set(schema, createCompiler({ plugins, target, schema }));
  return own.get(schema).compile(query);
}

export function compiled(query, target, schema?): any {
  const result = compile(query, target, schema);
  if (!result.ok) throw new Error(JSON.stringify([query, result.diagnostics]));
  return result.output;
}

export function errorsOf(query, target, schema?) {
  return compile(query, target, schema).diagnostics.filter(({ severity }) => severity === 'error');
}

const answers = new WeakMap<object, Map<unknown, string[]>>();

/** Each answer is kept for the next engine. */
export function inMemory(query, records, schema?): string[] {
  const known = answers.get(records) ?? new Map();
  answers.set(records, known);
  const key = JSON.stringify([query, schema && [...schema.fields.values()]]);
  if (known.has(key)) return known.get(key);
  const test = compiled(query, MEMORY, schema);
  const ids = records.filter(({ _id, _source }) => test(_source, _id)).map(({ _id }) => _id);
  known.set(key, ids);
  return ids;
}

export async function onEngine(query, index, schema = index.schema): Promise<string[]> {
  const ids = await index.search(compiled(query, index.target, schema));
  return ids.sort((a, b) => a - b);
}

export async function assertAgreement(queries, index, records, schema = index.schema) {
  assert.ok(queries.length > 0);
  for (let at = 0; at < queries.length; at += 10) {
    const batch = queries.slice(at, at + 10);
    const found = await Promise.all(batch.map((query) => onEngine(query, index, schema)));
    batch.forEach((query, place) => {
      const [got, expected] = [new Set(found[place]), new Set(inMemory(query, records, schema))];
      const odd = records.filter(({ _id }) => got.has(_id) !== expected.has(_id));
      const told = odd.slice(0, 3).map(({ _id, _source }) => [got.has(_id), _source]);
      assert.is(odd.length, 0, JSON.stringify([query.term ?? query, told]));
    });
  }
}

/** Late enough in each line for all that a mapping's reader asks. */
export const engineOf = (name: string) =>
  ({
    product: name.startsWith('os') ? 'opensearch' : 'elasticsearch',
    version: `${name[2]}.19`,
  }) as const;
