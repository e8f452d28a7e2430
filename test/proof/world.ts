// The small world that random records and queries are drawn from. Few values make many matches.

const keyword = { type: 'keyword' };
const integer = { type: 'integer' };

export const MAPPING = {
  tag: keyword,
  code: keyword,
  count: integer,
  weight: { type: 'double' },
  active: { type: 'boolean' },
  born: { type: 'date' },
  note: { type: 'text' },
  title: { type: 'text' },
  home: { properties: { code: keyword, count: integer } },
  visit: {
    type: 'nested',
    properties: {
      tag: keyword,
      born: { type: 'date' },
      note: { type: 'text' },
      vitals: { properties: { count: integer } },
      lab: { type: 'nested', properties: { code: keyword, weight: { type: 'double' } } },
    },
  },
};

export const NESTED_PATHS = ['visit', 'visit.lab'];
export const CONCEPTS = ['', '', 'home', 'visit', 'visit', 'visit.vitals', 'visit.lab'];

const leavesOf = (properties, prefix = '') =>
  Object.entries<any>(properties).flatMap(([name, field]) =>
    field.properties
      ? leavesOf(field.properties, `${prefix}${name}.`)
      : [[prefix + name, field.type]],
  );
export const FIELD_TYPES = new Map<string, string>(leavesOf(MAPPING));

export const WORDS = ['ear', 'era', 'pain', 'paint', 'hearing', 'haering', 'at', 'a'];

export const VALUES = {
  keyword: ['a', 'A', 'ab', 'a*', 'Über', 'über', 'b.c', ''],
  integer: [-1, 0, 1, 2, 20, 21],
  double: [-0.5, 0, 0.1, 2, 20.5],
  boolean: [true, false],
  date: [
    '1965-06-15T00:00:00.000Z',
    '2003-01-01T00:00:00.000Z',
    '2003-12-31T23:59:59.999Z',
    '2004-01-01T00:00:00.000Z',
    '2004-02-29T14:00:00.500Z',
    '2024-02-29T06:00:00.000Z',
  ],
};

/** Each way to write a date, with its first and last millisecond, for noon on 31 March 2024. */
export const PERIODS = new Map<string | number, [string, string]>([
  ['1965', ['1965-01-01T00:00:00.000Z', '1965-12-31T23:59:59.999Z']],
  [2003, ['2003-01-01T00:00:00.000Z', '2003-12-31T23:59:59.999Z']],
  ['31/12/2003', ['2003-12-31T00:00:00.000Z', '2003-12-31T23:59:59.999Z']],
  ['2004-01-01T01+01:00', ['2004-01-01T00:00:00.000Z', '2004-01-01T00:59:59.999Z']],
  ['2004-02', ['2004-02-01T00:00:00.000Z', '2004-02-29T23:59:59.999Z']],
  ['2004-02-29T14:00:00Z', ['2004-02-29T14:00:00.000Z', '2004-02-29T14:00:00.999Z']],
  ['now-20y/y', ['2004-01-01T00:00:00.000Z', '2004-12-31T23:59:59.999Z']],
  ['now-1M/d', ['2024-02-29T00:00:00.000Z', '2024-02-29T23:59:59.999Z']],
]);

export const RECORD_COUNT = 40;
