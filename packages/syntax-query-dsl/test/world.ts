import fc from 'fast-check';

const keyword = { type: 'keyword' };
const integer = { type: 'integer' };
const text = { type: 'text' };

export const MAPPING = {
  tag: keyword,
  label: { ...keyword, fields: { words: text } },
  short: { ...keyword, ignore_above: 3, fields: { words: text } },
  count: integer,
  weight: { type: 'double' },
  ratio: { type: 'float' },
  active: { type: 'boolean' },
  born: { type: 'date' },
  day: { type: 'date', format: 'dd/MM/yyyy' },
  note: text,
  title: { ...text, fields: { raw: { ...keyword, ignore_above: 8 } } },
  home: { properties: { tag: keyword, room: { type: 'nested', properties: { tag: keyword } } } },
  copied: { type: 'nested', include_in_parent: true, properties: { tag: keyword, count: integer } },
  visit: {
    type: 'nested',
    properties: {
      tag: keyword,
      born: { type: 'date' },
      note: text,
      lab: { type: 'nested', properties: { tag: keyword, count: integer } },
    },
  },
};

export const WORDS = ['ear', 'era', 'pain', 'paint', 'hearing', 'at', 'a'];
export const KEYWORDS = ['a', 'A', 'ab', 'Ask', 'a b', 'a*', 'Über', 'über', 'd', '7', 'a@b', ''];

const pick = fc.constantFrom;
const VALUES = {
  keyword: pick(...KEYWORDS),
  integer: pick(-2, -1, 0, 1, 20, 21),
  double: pick(-0.5, 0, 0.1, 2, 20.5),
  float: pick(-0.5, 0, 0.1, 2, 20.5),
  boolean: fc.boolean(),
  text: fc
    .array(pick(...WORDS, 'Ear,', 'PAIN'), { minLength: 1, maxLength: 4 })
    .map((words) => words.join(' ')),
  date: pick(
    ...['1965-06-15', '1970-01-01T00:00:02.003Z', '2002-12-31T23:30:00Z', '2003-01-01'],
    ...['2003-01-01T12:00:00Z', '2003-01-02', '2003-06-01T08:00:00Z', '2003-06-15'],
    ...['2003-06-15T10:20:30Z', '2003-06-15T10:20:30.500Z', '2003-06-15T23:00:00Z'],
    ...['2003-12-31T23:59:59.999Z', '2004-01-01', '2090-01-01'],
  ),
};

function fieldOf({ type, properties, format }) {
  if (type === 'nested') return fc.array(objectOf(properties), { maxLength: 3 });
  if (properties) return objectOf(properties);
  const value = format ? pick('01/01/2003', '05/06/2003', '15/06/2003') : VALUES[type];
  return fc.oneof(value, value, value, fc.array(value, { maxLength: 3 }), pick(null));
}

function objectOf(properties) {
  const fields = Object.entries<any>(properties).map(([name, field]) => [name, fieldOf(field)]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: [], noNullPrototype: true });
}

export const RECORDS = fc
  .sample(objectOf(MAPPING), { seed: 7, numRuns: 60, unbiased: true })
  .map((_source, index) => ({ _id: String(index), _source }));
