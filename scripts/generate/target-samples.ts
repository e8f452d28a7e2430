import { schemaFromMapping, type JsonSchema, type LoadedOperator } from 'harvestql';

/** One field of each kind, by the word that the table has for it. */
const FIELDS = {
  keywords: { type: 'keyword' },
  text: { type: 'text' },
  integers: { type: 'integer' },
  decimals: { type: 'double' },
  dates: { type: 'date' },
  booleans: { type: 'boolean' },
  addresses: { type: 'ip' },
  points: { type: 'geo_point' },
};

export const SAMPLE_SCHEMA = schemaFromMapping({
  properties: { ...FIELDS, row: { type: 'nested', properties: FIELDS } },
});

export const FIELD_KINDS = Object.keys(FIELDS);

/** For the plugins that cannot be used without options. */
export const PLUGIN_OPTIONS: Readonly<Record<string, object>> = {
  codeOperators: {
    hierarchy: [
      ['alpha', 'beta'],
      [2, 5],
    ],
  },
};

/** In the one-line syntax, on the fields above. */
export const CONSTRUCTS: Readonly<Record<string, string>> = {
  '`and`, `or`, `not`': 'integers = 1 and not (keywords = "a" or booleans = true)',
  '`minimum` on an `or`': 'at least 2 of (integers = 1, keywords = "a", booleans = true)',
  'a nested concept': 'row { integers = 1, keywords = "a" }',
  '`none`, `every`': 'no row { integers = 1 } and every row { keywords = "a" }',
  'a count of rows': 'at least 2 row { integers = 1 }',
  'a count of distinct values': 'at least 2 distinct keywords of row {}',
  '`first`, `last`': 'first row by dates as r {} having r.integers = 1',
  'a reference to another row': 'row as r {} having row { dates > r.dates + 30d }',
  'a count over a union': 'at least 2 union(row { integers = 1 }, row { keywords = "a" })',
};

/** Each pair is in ascending order, so that it also serves as a range. */
const PAIRS: Readonly<Record<string, readonly (readonly unknown[])[]>> = {
  string: [
    ['alpha', 'beta'],
    ['alpha beta', 'beta gamma'],
    ['2001', '2003'],
    ['10.0.0.1', '10.0.0.9'],
    ['1km', '2km'],
  ],
  number: [[2, 5]],
  integer: [[2, 5]],
  boolean: [[true, true]],
};

/** Values that may fit a schema. The compiler decides which of them fit the operator. */
function valuesFor(schema: JsonSchema | undefined): unknown[] {
  return schema ? pairsFor(schema).map(([first]) => first) : [undefined];
}

function pairsFor(schema: JsonSchema): (readonly unknown[])[] {
  const listed = schema.examples ?? schema.enum ?? ('const' in schema ? [schema.const] : undefined);
  if (Array.isArray(listed)) return listed.filter(Boolean).map((value) => [value, value]);
  const choices = schema.anyOf ?? schema.oneOf;
  if (Array.isArray(choices)) return choices.flatMap(pairsFor);
  return [schema.type ?? Object.keys(PAIRS)].flat().flatMap((type) => {
    if (type === 'array')
      return pairsFor((schema.items ?? {}) as JsonSchema).map((pair) => [pair, pair]);
    if (type !== 'object') return PAIRS[String(type)] ?? [];
    const members = Object.entries((schema.properties ?? {}) as Record<string, JsonSchema>);
    const objects = members.reduce<object[]>(
      (made, [key, member]) =>
        made.flatMap((part) => valuesFor(member).map((value) => ({ ...part, [key]: value }))),
      [{}],
    );
    return objects.map((object) => [object, object]);
  });
}

/** Params of an operator, with one of its options or none, that may be valid on a field. */
export function paramsFor(operator: LoadedOperator, field: string, option?: string): object[] {
  const id = operator.field === false ? undefined : field;
  const choices = option ? valuesFor(operator.options?.[option]) : [undefined];
  return valuesFor(operator.value).flatMap((value) =>
    choices.map((choice) =>
      JSON.parse(
        JSON.stringify({
          id,
          operator: operator.name,
          value,
          options: option && { [option]: choice },
        }),
      ),
    ),
  );
}
