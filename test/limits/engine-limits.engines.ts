import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  assertSameIds,
  branch,
  compilerWith,
  concept,
  outputOf,
  param,
  query,
  times,
  where,
} from '../support/compilers.js';
import { engines, withIndex } from '../support/engines.js';

const keyword = { type: 'keyword' };
const mapping = {
  code: keyword,
  n: { type: 'integer' },
  at: { type: 'date' },
  ip: { type: 'ip' },
  flag: { type: 'boolean' },
  note: { type: 'text' },
  dx: { type: 'nested', properties: { system: keyword, code: keyword } },
};
const numbers = [0, 99, 4999, 65_536, 69_999, 70_000, 99_999, 100_000];
const records = numbers.map((n) => ({
  _id: String(n),
  _source: {
    n,
    code: `c${n}`,
    at: '2003',
    ip: '192.0.2.1',
    flag: true,
    note: `w${n}`,
    dx: [
      { system: 'icd10', code: `c${n}` },
      { system: 'icd9', code: 'c1' },
    ],
  },
}));
const below = (limit) => numbers.filter((n) => n < limit).map(String);

const code = (i) => where('code', 'eq', `c${i}`);
const diagnosis = (i) =>
  concept('dx', param('system', 'eq', 'icd10'), param('code', 'eq', `c${i}`));
const chain = (length, operatorAt) =>
  times(length, (i) => i).reduce((inner, i) => branch(operatorAt(i), [code(i), inner]), code(0));

const LARGE: [string, object, string[]][] = [
  ['a set of 100,000', where(undefined, 'set', times(100_000, String)), below(100_000)],
  [
    'a one of 70,000 codes',
    where(
      'code',
      'one',
      times(70_000, (i) => `c${i}`),
    ),
    below(70_000),
  ],
  ['a one of 70,000 numbers', where('n', 'one', times(70_000, Number)), below(70_000)],
  ['a -one of 70,000', where('n', '-one', times(70_000, Number)), ['70000', '99999', '100000']],
  ['a chain of 100 ors', chain(100, () => 'or'), below(100)],
  ['5,000 codes', branch('or', times(5000, code)), below(5000)],
  ['5,000 nested codes with a system', branch('or', times(5000, diagnosis)), below(5000)],
  [
    '5,000 exclusions',
    branch(
      'and',
      times(5000, (i) => branch('not', [diagnosis(i)])),
    ),
    numbers.filter((n) => n >= 5000).map(String),
  ],
];

/** Each makes a query that grows with `size`, and that the optimiser cannot shrink. */
const wide = (make) => (size) => branch('or', times(size, make));
const GROWING = {
  terms: wide(code),
  lists: wide((i) => where('code', 'one', [`c${i}`, 'x'])),
  numbers: wide((i) => where('n', 'one', [i, -1])),
  ranges: wide((i) => where('n', 'range', [i, i + 1])),
  textRanges: wide((i) => where('code', 'range', [`c${i}`, `d`])),
  dates: wide((i) => where('at', 'eq', String(1000 + i))),
  addresses: wide((i) => where('ip', 'eq', `192.0.${i >> 8}.${i & 255}`)),
  flags: wide((i) => branch('and', [code(i), where('flag', 'eq', true)])),
  presence: wide((i) => branch('and', [code(i), where('n', 'defined')])),
  negations: wide((i) => where('code', '-eq', `c${i}`)),
  rows: wide((i) => concept('dx', param('code', '-eq', `c${i}`))),
  rowTerms: wide(diagnosis),
  rowLists: wide((i) => concept('dx', param('code', 'one', [`c${i}`, 'x']))),
  rowPrefixes: wide((i) => concept('dx', param('code', 'prefix', `c${i}`))),
  prefixes: wide((i) => where('code', 'prefix', `c${i}`)),
  phrases: wide((i) => where('note', 'phrase', `w${i} x y`)),
  expressions: wide((i) => where('note', 'query', `w${i} -x${i} y${i}*`)),
  words: (size) => where('note', 'match', times(size, (i) => `w${i}`).join(' ')),
  minimum: (size) => branch('or', times(size + 1, code), { minimum: 2 }),
  depth: (size) => chain(Math.min(size, 250), (i) => (i % 2 ? 'or' : 'and')),
};

for (const { name, url } of engines) {
  test(`${name} runs long lists and deep chains`, () =>
    withIndex(url, mapping, records, async ({ target, schema, search }) => {
      for (const [title, term, ids] of LARGE) {
        const output = outputOf(compilerWith({ target, schema }), query(term));
        assertSameIds(await search(output), ids, title);
      }
      const unoptimised = compilerWith({ target, optimize: false });
      for (const [title, term, ids] of LARGE.slice(0, 5)) {
        assertSameIds(await search(outputOf(unoptimised, query(term))), ids, title);
      }
    }));

  test(`${name} runs the largest query of each kind that the compiler accepts`, () =>
    withIndex(url, mapping, records, async ({ target, schema, search }) => {
      const compiler = compilerWith({ target, schema, optimize: false });
      for (const [kind, make] of Object.entries(GROWING)) {
        let size = 0;
        for (let step = 1024; step >= 1; step /= 2) {
          if (compiler.validate(query(make(size + step))).ok) size += step;
        }
        assert.ok(size >= 19, kind);
        await search(outputOf(compiler, query(make(size)))).catch((error) =>
          assert.unreachable(`${size} ${kind}: ${error.message}`),
        );
      }
    }));
}

test.run();
