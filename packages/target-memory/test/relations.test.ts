import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, outputOf, times } from '../../../test/support/compilers.js';

const properties = {
  at: { type: 'date' },
  until: { type: 'date' },
  day: { type: 'date', format: 'strict_date' },
  key: { type: 'keyword', ignore_above: 5 },
  n: { type: 'long' },
  x: { type: 'float' },
};
const rows = { type: 'nested', properties };
const schema = schemaFromMapping({ properties: { a: rows, b: rows, list: { properties } } });
const predicate = (text, { maxWork, ...options }: any = {}) =>
  outputOf(compilerWith({ schema, target: memory({ maxWork }), ...options }), text);

const hour = (count) => new Date(count * 3_600_000).toISOString();
const long = {
  a: times(10_000, (i) => ({ at: hour(2 * i), until: hour(2 * i), key: `k${i % 50}` })),
  b: times(10_000, (i) => ({ at: hour(2 * i + 1), until: hour(2 * i + 1), key: `j${i % 50}` })),
};

test('a window between two lists of 10,000 rows takes far fewer steps than their product', () => {
  for (const [having, holds] of [
    ['b { at in r.at .. r.at + 30m }', false],
    ['no b { at in r.at .. r.at + 1h }', false],
    ['at least 3 b { at in r.at .. r.at + 4h }', false],
    ['b { at <= r.at, until >= r.at }', false],
    ['b { at > r.at, key = r.key }', false],
    ['b as s {} having r.at in s.at - 30m .. s.at', false],
    ['first b by at as s { at > r.at } having s.at > r.at + 1h', false],
    ['last b by at as s { at < r.at } having s.at < r.at - 1h', false],
    ['b as s { at > r.at } having a { at in s.at .. s.at + 30m }', false],
    ['not every b as s { at > r.at } having s.key defined', false],
    ['(b { key = "none" } or r.key = "none")', false],
    ['(r.at = 1972-04-13T06 and b { at in r.at .. r.at + 1h })', true],
  ]) {
    const selects = predicate(`a as r {} having ${having}`, { maxWork: 1_500_000 });
    assert.is(selects(long), holds, String(having));
  }
});

test('a record that takes too much work is an error, not a "no"', () => {
  const selects = predicate('a as r {} having b { at > r.at + 9y or key = r.key }', {
    maxWork: 100_000,
  });
  assert.throws(
    () => selects(long),
    (error) => error.diagnostics[0].code === 'work-limit',
  );
});

test('a value that cannot be read is an error that does not quote it', () => {
  for (const text of [
    'first a by at {}',
    'a as r { until > r.at }',
    'at least 2 distinct at of a {}',
  ]) {
    assert.throws(
      () => predicate(text)({ a: [{ at: 'secret', until: '2020-01-01' }] }),
      (error) => /"a.at" that cannot be read/.test(error.message) && !/secret/.test(error.message),
    );
  }
});

test('references keep long texts, large integers and written decimals whole', () => {
  const holds = (test, left, right) =>
    predicate(`a as r {} having b { ${test} }`)({ a: [left], b: [right] });
  assert.ok(holds('key = r.key', { key: 'longer' }, { key: 'longer' }));
  assert.ok(holds('x >= r.x + 0.3', { x: 1.1 }, { x: 1.4 }));
  assert.ok(holds('n = r.n + 1', { n: '9007199254740992' }, { n: '9007199254740993' }));
  assert.not.ok(holds('n = r.n + 1', { n: '9007199254740992' }, { n: '9007199254740992' }));
  assert.ok(holds('n = r.n * 1.5', { n: '9007199254740994' }, { n: '13510798882111491' }));
  assert.ok(holds('n in r.n .. r.n', { n: [1, 3] }, { n: 2 }));
  assert.not.ok(holds('n = r.n', { n: [1, 3] }, { n: 2 }));
});

test('days follow the calendar of the zone, and hours do not', () => {
  const timeZone = 'America/New_York';
  const holds = (test, left, right) =>
    predicate(`a as r {} having b { ${test} }`, { timeZone })({ a: [left], b: [right] });
  const noon = { at: '2020-03-07T17:00:00Z', day: '2020-03-07' };
  assert.ok(holds('at = r.at + 1d', noon, { at: '2020-03-08T16:00:00Z' }));
  assert.ok(holds('at = r.at + 24h', noon, { at: '2020-03-08T17:00:00Z' }));
  assert.ok(holds('at = r.day', noon, { at: '2020-03-08T04:59:59Z' }));
  assert.not.ok(holds('at = r.day', noon, { at: '2020-03-07T04:59:59Z' }));
  assert.ok(holds('day = r.at', { at: '2020-03-08T04:00:00Z' }, noon));
  assert.ok(holds('at < r.at + 999999999y', noon, noon));
});

test('rows are counted by their place, though they are equal or even one object', () => {
  const row = { n: 1 };
  assert.ok(predicate('exactly 2 union(a { n = 1 }, a { n > 0 }, b {})')({ a: [row, row] }));
});

test('a declared list holds rows', () => {
  const list = [
    { key: 'a1c', n: 5 },
    { key: 'bmi', n: 30 },
  ];
  const text = 'list { key = "a1c", n > 9 }';
  assert.ok(predicate(text)({ list }));
  assert.not.ok(predicate(text, { nested: ['list'] })({ list }));
  assert.ok(predicate('exactly 2 list {}', { nested: ['list'] })({ list }));
  const engine = compilerWith({ schema, nested: ['list'] });
  assert.is(engine.compile(text).diagnostics[0].code, 'needs-recheck');
  assert.equal(outputOf(engine, 'list { n > 9 }').query.bool.filter, [
    { range: { 'list.n': { gt: 9 } } },
  ]);
  assert.throws(() => compilerWith({ schema, nested: ['lists'] }), /Did you mean "list"/);
});

test.run();
