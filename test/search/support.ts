import {
  basicOperators,
  createCompiler,
  geoOperators,
  memory,
  rangeOperators,
  textOperators,
  textSyntax,
} from 'harvestql';

export const RUNS = Math.ceil(Number(process.env.HARVESTQL_RUNS ?? 1000) / 10);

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

export function compiled(query, target, schema?, more = {}): any {
  const result = createCompiler({ plugins, target, schema, ...more }).compile(query);
  if (!result.ok) throw new Error(JSON.stringify([query, result.diagnostics]));
  return result.output;
}

export function errorsOf(query, target, schema?) {
  const { diagnostics } = createCompiler({ plugins, target, schema }).compile(query);
  return diagnostics.filter(({ severity }) => severity === 'error');
}

export function inMemory(query, records, schema?): string[] {
  const test = compiled(query, memory(), schema);
  return records.filter(({ _id, _source }) => test(_source, _id)).map(({ _id }) => _id);
}

export async function onEngine(query, index, schema = index.schema): Promise<string[]> {
  const ids = await index.search(compiled(query, index.target, schema));
  return ids.sort((a, b) => a - b);
}
