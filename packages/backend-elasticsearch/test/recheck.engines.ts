import { BASIC_KINDS, defineTarget, erasearch, es7 } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertSameIds, collect, rejection, times } from '../../../test/support/compilers.js';
import { engines, withIndex } from '../../../test/support/engines.js';
import { withEvaluator } from './with-evaluator.js';

const [keyword, date, long] = ['keyword', 'date', 'long'].map((type) => ({ type }));
const words = { type: 'text', analyzer: 'letters' };
const rows = (properties) => ({ type: 'nested', properties });
const mapping = {
  settings: {
    number_of_shards: 2,
    analysis: {
      analyzer: { letters: { type: 'custom', tokenizer: 'standard', filter: ['own'] } },
      filter: { own: { type: 'shingle', token_separator: '' } },
    },
  },
  mappings: {
    properties: {
      sex: keyword,
      secret: keyword,
      note: words,
      order: rows({ by: keyword, day: date }),
      dx: rows({ code: keyword, day: date, note: words, tag: { ...keyword, ignore_above: 4 } }),
      rx: rows({
        code: keyword,
        day: date,
        tag: { ...keyword, ignore_above: 4 },
        dose: { ...long, ignore_malformed: true },
        serial: long,
        fill: rows({ day: date }),
      }),
      lab: { properties: { code: keyword, value: long, day: date } },
    },
  },
};
const dx = (day, more = {}) => ({ code: 'E11', day, ...more });
const rx = (day, more = {}) => ({ code: 'met', day, ...more });
const lab = (code, value, day?) => ({ code, value, day });
const records = Object.entries({
  a: {
    sex: 'F',
    note: 'follow up',
    dx: [dx('2020-01-01', { tag: 'lengthy' })],
    rx: [rx('2020-01-20', { tag: 'lengthy' })],
  },
  b: {
    sex: 'M',
    note: 'follow up',
    secret: 's',
    dx: [dx('2020-01-01')],
    rx: [rx('2021-01-01'), {}],
    lab: [lab('a1c', 10), lab('ldl', 3)],
  },
  c: {
    sex: 'M',
    note: 'up',
    dx: [dx('2020-03-01'), dx('2019-01-01')],
    rx: [rx('2020-03-02', { fill: [{}, {}] })],
    lab: [lab('a1c', 5, '2020-01-01'), lab('ldl', 12, '2020-02-01')],
  },
  d: {
    sex: 'F',
    secret: 's',
    rx: [{ serial: '9007199254740993', dose: 'some' }, { serial: '9007199254740992' }],
    lab: [{}, lab('a1c', 11), lab('a1c', 12)],
  },
  e: {},
}).map(([_id, _source]) => ({ _id, _source }));

const WINDOW = 'dx as d {} having rx { day in d.day .. d.day + 30d }';
/** Only the index's analyser finds it in "follow up". */
const ANALYSED = 'note match "followup"';

const CASES = {
  [WINDOW]: 'a c',
  [`${ANALYSED} and ${WINDOW}`]: 'a',
  [`${ANALYSED} or ${WINDOW}`]: 'a b c',
  [`not (${ANALYSED} and ${WINDOW})`]: 'b c d e',
  [`at least 2 of (${ANALYSED}, secret = "s", ${WINDOW})`]: 'a b',
  [`dx as d {} having (${ANALYSED} and rx { day > d.day })`]: 'a b',
  [`dx as d {} having (not ${ANALYSED} or rx { day > d.day + 6M })`]: 'b c',
  [`at least 2 rx {} or ${WINDOW}`]: 'a b c d',
  [`at most 1 rx {} or secret = "x" or ${WINDOW}`]: 'a c e',
  // References read whole values, though the index hides long ones.
  'dx as d {} having rx { tag = d.tag }': 'a',
  'at least 2 distinct serial of rx {}': 'd',
  // These count rows that have none of the fields that the query reads.
  'dx as d {} having rx { not day >= d.day }': 'b',
  'every rx as r {} having dx { day < r.day }': 'a c',
  'at least 3 union(dx {}, rx {})': 'b c',
  'first rx by day as r {} having at least 2 r.fill {}': 'c',
  // The clause that counts, in every position.
  'at least 2 dx {}': 'c',
  'not at least 2 rx {}': 'a c e',
  'at least 2 of (at least 2 rx {}, at least 2 dx {}, sex = "M")': 'b c',
  'rx as r {} having at least 2 r.fill {}': 'c',
  'exactly 1 rx as r {} having at most 1 r.fill {}': 'a',
  'at least 2 rx as r {} having at most 1 r.fill {}': 'b d',
  'at least 2 rx.fill {}': 'c',
};

const DECLARED = {
  'lab { code = "a1c", value > 9 }': 'b d',
  'no lab { code = "a1c", value > 9 }': 'a c e',
  'lab { code != "a1c" }': 'b c d',
  'every lab { value > 2 }': 'b c',
  'at least 3 lab {}': 'd',
  'at most 1 lab { code = "a1c" }': 'a b c e',
  'last lab by day as l {} having l.value > 9': 'c',
  [`${ANALYSED} or lab { code = "ldl", value > 9 }`]: 'a b c',
};

const filtered = {
  ...mapping,
  mappings: { ...mapping.mappings, _source: { excludes: ['secret', 'order.by'] } },
};

const REFUSED = {
  'first dx by day { note match "x" }': '/term/params/0',
  'dx as d {} having order { by = d.code }': '/term/having/params/0',
  'first order by by {}': '/term',
  'at least 2 union(dx { code defined }, order {})': '/term',
};

async function check(options, cases) {
  await withEvaluator(options, async (evaluator) => {
    for (const [query, expected] of Object.entries<string>(cases)) {
      const ids = expected.split(' ');
      assertSameIds(await collect(evaluator.ids(query)), ids, query);
      assert.is(await evaluator.count(query), ids.length, query);
    }
  });
}

for (const { name: engine, url } of engines) {
  test(`${engine} shares a query out between the search and the recheck`, () =>
    withIndex(url, mapping, records, async ({ name: index, target }) => {
      const base = { url, index, pageSize: 2 };
      await check(base, CASES);
      await check({ ...base, nested: ['lab'] }, DECLARED);

      const lacking = (...kinds) =>
        defineTarget({
          name: 'less',
          dialect: target.name,
          emit: target.emit,
          writes: BASIC_KINDS.filter((kind) => !kinds.includes(kind)),
        });
      await check(
        { ...base, target: lacking('pattern', 'range') },
        {
          [`${ANALYSED} and rx { code prefix "m", day >= 2021 }`]: 'b',
          'not dx { day < 2020 }': 'a b d e',
          'at least 2 rx {}': 'b d',
        },
      );
      await check(
        { ...base, target: erasearch() },
        {
          'sex = "M" and dx { day < 2020 }': 'c',
          'sex wildcard "?" and no rx { code = "met" }': 'd',
        },
      );
    }));

  test(`${engine} decides what _source lacks, but refuses to recheck it`, () =>
    withIndex(url, filtered, records, async ({ name: index }) => {
      await check({ url, index }, { [`secret = "s" or ${WINDOW}`]: 'a b c d' });
      await withEvaluator({ url, index }, async (evaluator) => {
        for (const [query, pointer] of Object.entries(REFUSED)) {
          const { diagnostics } = await rejection(evaluator.count(query));
          const errors = diagnostics.filter(({ severity }) => severity === 'error');
          assert.equal(
            errors.map((e) => [e.code, e.pointer, e.line]),
            [['cannot-recheck', pointer, 1]],
          );
        }
        // Version 2 drops every empty object from a record that it filters.
        const found = await evaluator
          .count('at least 3 union(dx {}, rx {})')
          .catch(({ diagnostics }) => diagnostics[0].code);
        assert.is(found, engine === 'es2' ? 'cannot-recheck' : 2);
      });
    }));

  test(`${engine} loosens a search for candidates that is past its limits`, () =>
    withIndex(url, mapping, records, async ({ name: index }) => {
      const days = times(700, (n) => `day in ${1300 + n} .. ${1300 + n}-06`).join(' or ');
      const deep = times(24, (n) => n).reduce(
        (inner, n) => `(sex != "x${n}" and (sex = "y${n}" or ${inner}))`,
        'dx {}',
      );
      await check(
        { url, index },
        {
          [`dx as d { ${days} or day >= 2020 } having rx { day in d.day .. d.day + 30d }`]: 'a c',
          [`${ANALYSED} and no dx { ${days} } and ${WINDOW}`]: 'a',
          [`${deep} and (${ANALYSED} or ${WINDOW})`]: 'a b c',
        },
      );
    }));
}

const [{ url }] = engines.slice(-1);

test('a record that cannot be decided stops the run, and is named without its values', () => {
  const odd = [
    ...records,
    { _id: 'odd', _source: { dx: [dx('2020-1-5')], rx: [rx('2020-01-06')] } },
  ];
  const lenient = {
    dx: rows({ day: { type: 'date', ignore_malformed: true } }),
    rx: rows({ day: date }),
  };
  return withIndex(url, lenient, odd, async ({ name: index }) => {
    const unread = await withEvaluator({ url, index }, (e) => rejection(e.count(WINDOW)));
    assert.is(unread.name, 'InputError');
    assert.is(unread.diagnostics[0].code, 'undecidable-record');
    assert.match(unread.message, 'Record "odd"');
    assert.not.match(unread.message, '2020-1-5');

    const busy = await withEvaluator({ url, index, maxWork: 1 }, (e) =>
      rejection(collect(e.ids(WINDOW))),
    );
    assert.is(busy.diagnostics[0].code, 'work-limit');
    assert.match(busy.message, /Record "\w+"/);
  });
});

test('a mapping that hides the lack of _source gives an error, and no empty cohort', () => {
  const { properties } = mapping.mappings;
  const bare = { dx: rows({ day: date }), rx: rows({ day: date }) };
  const hidden = { mappings: { _source: { enabled: false }, properties: bare } };
  return withIndex(url, hidden, records, async ({ name: index }) => {
    const own = await withEvaluator({ url, index }, (e) => rejection(e.count(WINDOW)));
    assert.is(own.diagnostics[0].code, 'cannot-recheck');
    const given = { url, index, target: es7(), mapping: { properties } };
    assert.is((await withEvaluator(given, (e) => rejection(e.count(WINDOW)))).name, 'EngineError');
  });
});

test.run();
