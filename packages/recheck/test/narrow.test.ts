import fc from 'fast-check';
import { memory } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, outputOf, times } from '../../../test/support/compilers.js';
import { engine, planOf, schema } from './simulated.js';

const HOUR = 3_600_000;
const { constantFrom: one, tuple, oneof } = fc;
const words = (...parts) =>
  tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) =>
    all.join(' '),
  );

// From January to April: the ends of long and short months, and a change of the clocks.
const time = fc
  .noBias(fc.integer({ min: 0, max: 90 * 4 }))
  .map((n) => new Date(Date.UTC(2020, 0, 20) + n * 6 * HOUR).toISOString());
const values = (value) => oneof({ weight: 8, arbitrary: value }, tuple(value, value), one(null));
const day = time.map((instant) => instant.slice(0, 10));
const rows = fc.array(fc.record({ code: one('a', 'b'), day: values(day), time: values(time) }), {
  maxLength: 3,
});
const record = fc.record({ sex: one('F', 'M'), dob: values(day), dx: rows, rx: rows, lab: rows });
const records = fc
  .sample(record, { seed: 1, numRuns: 150 })
  .map((source, n) => ({ id: `${n}`, source }));

const field = one('day', 'time');
const shift = one('', '', '+ 3d', '+ 10d', '- 2w', '+ 1M', '- 1M', '+ 1M/M', '/d', '/M');
const comparison = (name) =>
  one(
    ...(name === 'record' ? ['record.dob'] : [`${name}.day`, `${name}.time`, 'record.dob']),
  ).chain((date) =>
    oneof(
      words(field, one('=', '!=', '<', '<=', '>', '>='), date, shift),
      words(field, 'in', date, shift, '..', date, shift),
      words(field, 'in 2020-02-15 ..', date, shift),
    ),
  );
const quantity = one('', '', '', 'no', 'at least 2', 'at most 1', 'exactly 1');
const path = one('dx', 'rx', 'rx', 'lab');
const params = (name) => words('{', one('', 'code = "a",'), comparison(name), '}');
const combined = (term) =>
  oneof(
    term,
    term,
    words('not', term),
    words('(', term, one('and', 'or'), oneof(term, one('sex = "F"')), ')'),
  );
const having = (name, depth) =>
  combined(
    oneof(
      words(quantity, path, params(name)),
      comparison(name).map((own) => `${name}.${own}`),
      ...(depth > 0 ? [related('e', depth - 1, name)] : []),
    ),
  );
const related = (name, depth, outer = 'record') =>
  words(
    oneof(quantity, one('every')),
    oneof(
      words(path, 'as', name, oneof(one('{}', '{ code = "a" }'), params(outer), params(name))),
      words(one('first', 'last'), path, 'by', field, 'as', name, '{}'),
      words('union(dx { code = "b" }, rx {}) as', name),
    ),
    'having (',
    having(name, depth),
    ')',
  );
const query = combined(
  oneof(related('d', 0), related('d', 1), words(quantity, path, params('record'))),
);

test('a narrowed search misses no member, and what it is sure of is a member', () => {
  const numRuns = Number(process.env.HARVESTQL_RUNS ?? 150);
  const seed = Number(process.env.HARVESTQL_SEED ?? 1);
  const zone = one('UTC', 'America/New_York', 'Pacific/Auckland');
  let [spared, sureOf] = [0, 0];
  const holds = (text, timeZone, intervals) => {
    const options = { timeZone, nested: ['lab'] };
    const selects = outputOf(compilerWith({ ...options, schema, target: memory() }), text);
    const { search: loose, recheck } = planOf(text, { ...options, target: engine() });
    if (!recheck) return;
    const { search, sure } = recheck.narrow(records.slice(0, 30), intervals);
    for (const { id, source } of records) {
      const answers = recheck.questions.map((question) => question(source, id));
      const [isMember, isCandidate] = [selects(source, id), search(source, id)];
      const isSure = isCandidate && Boolean(sure?.search(source, id));
      const found = isSure || (isCandidate && recheck.selects({ id, source, answers }));
      assert.is(found, isMember, JSON.stringify(source));
      spared += Number(loose(source, id) && !isCandidate);
      sureOf += Number(isSure);
    }
  };
  fc.assert(fc.property(query, zone, one(2, 5, 16), holds), { numRuns, seed, endOnFailure: true });
  assert.ok(spared > numRuns && sureOf > numRuns, 'it narrowed next to nothing');
});

test('a window spans all the dates of a row that has several', () => {
  const { recheck } = planOf('dx as d {} having rx { day in d.day .. d.day + 1d }', {
    target: engine(),
  });
  const sample = times(20, (n) => ({ id: `${n}`, source: { dx: [{ day: `${2000 + n}-01-01` }] } }));
  const { search } = recheck.narrow(sample, 10);
  assert.ok(search({ dx: [{ day: ['2001-01-01', '2018-01-01'] }], rx: [{ day: '2010-06-01' }] }));
  assert.not.ok(
    search({ dx: [{ day: '2001-01-01' }, { day: '2018-01-01' }], rx: [{ day: '2010-06-01' }] }),
  );
  // Far outside the sample.
  for (const day of ['0001-01-01', '9999-12-31'])
    assert.ok(search({ dx: [{ day }], rx: [{ day }] }));
});

test('a month after a later time may be an earlier time', () => {
  const { recheck } = planOf('dx as d {} having rx { time = d.time + 1M }', { target: engine() });
  const { search } = recheck.narrow(
    [{ id: '1', source: { dx: [{ time: '2021-01-30T23:00:00Z' }] } }],
    2,
  );
  assert.ok(
    search({ dx: [{ time: '2021-01-31T01:00:00Z' }], rx: [{ time: '2021-02-28T01:00:00Z' }] }),
  );
});

test.run();
