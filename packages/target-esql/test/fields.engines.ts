import { es7, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, outputOf } from '../../../test/support/compilers.js';
import { call, withIndex } from '../../../test/support/engines.js';
import { exactOrRefused } from '../../../test/support/partial-target.js';
import { esqlEngines, runnerOf } from './support.js';

const date = (format?) => ({ type: 'date', format });

/** A field, its values, and tests on it. Those after `|` are refused inside a row. */
const FIELDS: [object, unknown[], string[]][] = [
  [
    date(),
    ['1965-06-15T04:59:59.999Z', '2003-01-01T05:00:00Z', '2004-01-01T04:59:59.999Z', '2005'],
    [
      'eq "2003"',
      'lte "1965-06-14"',
      'range ["1965-06-15", "2003-02"]',
      'eq "2004-01-01T04:59:59.999Z"',
    ],
  ],
  [
    date('dd/MM/yyyy'),
    ['02/01/2003', '01/02/2003', '01/01/2004'],
    ['eq "2003-01"', 'gt "2003-01-02"'],
  ],
  [
    date('yyyy-MM-dd HH:mm'),
    ['2003-01-01 04:59', '2003-01-01 05:00', '2003-01-02 05:01'],
    ['eq "2003-01-01"', 'gte "2003-01-01T05:00:01Z"', '|', 'gt "2003-01-01T05:00:00.000Z"'],
  ],
  [
    date('epoch_millis'),
    [-1, 0, 1041397200000],
    ['lt "1970-01-01T00:00:00Z"', 'eq "1969"', 'eq "2003"'],
  ],
  [date('epoch_second'), [-1, 1041397199, 1041397200], ['eq "2003"', 'lt "1970"']],
  [
    date('dd MMM yyyy'),
    ['31 Dec 2002', '01 Jan 2003', '01 Jan 2004'],
    ['|', 'eq "2003"', 'gte "2003"', 'lt "2003"'],
  ],
  [
    { type: 'date_nanos' },
    ['2002-01-01', '2004-01-01T04:59:59.999999999Z', '2004-01-01T05:00:00Z'],
    ['lte "2003"', '|', 'eq "2003"'],
  ],
  [
    { type: 'long' },
    [-3, '9007199254740992', '9007199254740993'],
    [
      'eq "9007199254740993"',
      'range [-40, 40]',
      'range ["9007199254740993", "9007199254740999"]',
      '|',
      'range [0, 1000]',
    ],
  ],
  [
    { type: 'float' },
    [-0.1, 0.1, 1e-7, 1e21],
    ['eq 0.1', 'gt 0.0000001', 'gte 1e21', 'range [0.1, 0.1]', '|', 'range [0, 1]'],
  ],
  [
    { type: 'ip' },
    ['10.0.0.1', '10.0.1.7', '192.168.0.1', '2001:db8::1'],
    [
      'eq "10.0.0.0/24"',
      'eq "2001:db8::/32"',
      'eq "2001:db8::1"',
      'range ["10.0.0.2", "192.168.0.1"]',
      'gt "10.0.1.7"',
    ],
  ],
  [
    { type: 'keyword', split_queries_on_whitespace: true },
    ['', 'a', 'a b', 'b'],
    [
      'eq "a b"',
      'gt ""',
      'lte ""',
      'gte ""',
      'prefix "a "',
      'wildcard "*b"',
      '|',
      'range ["", "a"]',
      'regexp "a~?.@?b"',
    ],
  ],
  [{ type: 'keyword', normalizer: 'lowercase' }, ['Ab', 'aC', 'b'], ['eq "AB"', 'gte "AC"']],
  [
    { type: 'flattened', split_queries_on_whitespace: true },
    [{ a: 'x' }, { a: 'x y' }, { b: 'y' }],
    ['eq "y"', '|', 'eq "x y"', 'prefix "x"'],
  ],
  [
    { type: 'text', analyzer: 'stops' },
    ['the ear', 'ear pain', 'pain'],
    [
      'match "the pain"',
      'phrase "ear pain"',
      '|',
      'query "the ear -pain"',
      'query "-the pain"',
      'query "pa* | the"',
    ],
  ],
  [
    { type: 'text' },
    ['Müller h90.3', 'ear-ache', '耳 pain'],
    ['match "MÜLLER 耳"', 'query "ear-ache | H90.3"', 'query "mü*"', 'phrase "耳 pain"'],
  ],
  [
    { type: 'integer_range' },
    [{ gte: 1, lte: 3 }, { gt: 3, lt: 7 }, { gte: 9 }],
    ['eq 3', 'gt 6', 'lt 4', 'range [4, 8]'],
  ],
  [
    { type: 'double_range' },
    [{ gte: 1, lt: 1.5 }, { gte: 1.5, lte: 2 }, { gt: 2 }],
    ['eq 1.5', 'gt 2', 'lt 1.5', '|', 'range [1.6, 2]'],
  ],
  [{ type: 'keyword', index: false }, ['a', 'ab', 'b'], ['eq "a"', 'gt "a"']],
  [{ type: 'date', index: false }, ['2002-06-01', '2003-06-01', '2004-06-01'], ['eq "2003"']],
];

const settings = { analysis: { analyzer: { stops: { type: 'standard', stopwords: ['the'] } } } };
const properties = Object.fromEntries(FIELDS.map(([field], at) => [`f${at}`, field]));
const mappings = { properties: { ...properties, row: { type: 'nested', properties } } };

/** No value, each alone, and the first with the last: two values that a range lies between. */
const records = [[], [0], [1], [2], [3], [0, -1]].map((places, id) => {
  const own = Object.fromEntries(
    FIELDS.map(([, values], at) => [`f${at}`, places.flatMap((place) => values.at(place) ?? [])]),
  );
  return { _id: String(id), _source: { ...own, row: own } };
});

const testOn = (concept, id, text) => {
  const [, operator, value] = /^(\w+) (.+)$/.exec(text)!;
  const params = [{ id, operator, value: JSON.parse(value) }];
  return { type: 'query', term: { type: 'concept', concept, params } };
};

for (const { name, url } of esqlEngines) {
  test(`${name}: ES|QL agrees with the query DSL on each kind of field, in and out of rows`, () =>
    withIndex(url, { settings, mappings }, records, async ({ name, schema, search }) => {
      const { target, select } = runnerOf(url, name);
      const options = { schema, timeZone: 'America/New_York' };
      const [reference, compiler] = [es7(), target].map((target) =>
        compilerWith({ target, ...options }),
      );
      for (const [at, [, , tests]] of FIELDS.entries()) {
        for (const [place, text] of tests.entries()) {
          for (const concept of text === '|' ? [] : ['', 'row']) {
            const query = testOn(concept, `f${at}`, text);
            const ids = await search(outputOf(reference, query));
            const { length } = await exactOrRefused(compiler, [{ query, ids }], select);
            const isRefused = concept === 'row' && tests.slice(0, place).includes('|');
            assert.is(length, isRefused ? 0 : 1, `${concept}.f${at} ${text}`);
          }
        }
      }
    }));

  test(`${name}: without a mapping, ES|QL agrees with the query DSL whatever the field is`, () => {
    const inner = { type: 'nested', properties: { o: { properties: { t: { type: 'text' } } } } };
    const mapping = {
      settings,
      mappings: { properties: { ...properties, a: { properties: { b: inner } } } },
    };
    const rows = [[], [{}], [{ o: { t: 'ear pain' } }]];
    const own = records.map(({ _id, _source: { row } }, at) => ({
      _id,
      _source: { ...row, a: { b: rows[at % 3] } },
    }));
    return withIndex(url, mapping, own, async ({ name, search }) => {
      const { target, select } = runnerOf(url, name);
      const cases = [];
      for (const query of [
        ...[0, 1, 3, 5, 6].flatMap((at) => [
          `not f${at} > "2002"`,
          `f${at} range ["2003", "2003"]`,
        ]),
        'f13 = "ear pain" or f10 = "a b" or f7 = -3',
        'f13 query "the ear -pain"',
        'not f13 match "the"',
        'f10 prefix "a" and f8 range [0, 1]',
        {
          type: 'query',
          term: { type: 'concept', concept: 'a.b', params: [{ id: 'o', operator: 'defined' }] },
        },
        testOn('a.b', 'o.t', 'match "pain or *"'),
      ]) {
        cases.push({ query, ids: await search(outputOf(compilerWith(), query)) });
      }
      assert.equal(await exactOrRefused(compilerWith({ target }), cases, select), cases);
    });
  });

  test(`${name}: ES|QL reads indices that lack a field, or differ in a date's format`, () => {
    const nested = (properties) => ({ type: 'nested', properties });
    const text = { type: 'text' };
    const deep = nested({ a: nested({ b: nested({ t: text }) }), t: text });
    const full = { t: 'pain', d: '02/01/2003', row: { t: 'pain', a: { b: { t: 'pain' } } } };
    const mapping = { t: text, d: date('dd/MM/yyyy'), row: deep };
    const sparse = { d: date('MM/dd/yyyy'), row: nested({ a: nested({ b: nested({}) }) }) };
    return withIndex(url, mapping, [{ _id: '1', _source: full }], (first) =>
      withIndex(
        url,
        sparse,
        [{ _id: '2', _source: { d: '02/01/2003', row: {} } }],
        async (second) => {
          const index = `${first.name},${second.name}`;
          const { target, select } = runnerOf(url, index);
          const schema = schemaFromMapping(await call(url, 'GET', `/${index}/_mapping`));
          const cases = [
            ['not t match "pain"', '2'],
            ['not t fuzzy "pein"', '2'],
            ['t fuzzy "pein" or d = "2003-02"', '1 2'],
            ['not t fuzzy "pein" or d = "1999"', '2'],
            ['d = "2003-01"', '1'],
            ['not row.t match "pain" and d > "1999"', '2'],
            [testOn('row', 't', 'match "pain"'), '1'],
            ['row { not t match "pain" }', '2'],
            ['row { t match "pain" and a.b.t match "pain" }', '1'],
          ].map(([query, ids]: any) => ({ query, ids: ids.split(' ') }));
          assert.equal(
            await exactOrRefused(compilerWith({ target, schema }), cases, select),
            cases,
          );
        },
      ),
    );
  });
}

test.run();
