import { BASIC_KINDS, createBackendEvaluator, defineTarget, memory } from 'harvestql';
import { planQuery, rewrite, schemaFromMapping } from 'harvestql';
import { testBackend } from 'harvestql/testing';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtIns, collect, rejection } from '../../../test/support/compilers.js';

const mapping = {
  properties: {
    sex: { type: 'keyword' },
    note: { type: 'text', analyzer: 'english' },
    visit: { type: 'nested', properties: { cost: { type: 'double' } } },
  },
};
const records = [
  { _id: 'a', _source: { sex: 'F', note: 'coughing', visit: [{ cost: 1 }, { cost: 9 }] } },
  { _id: 'b', _source: { sex: 'F', note: 'well', visit: [{ cost: 9 }, { cost: 9 }] } },
  { _id: 'c', _source: { sex: 'M', note: 'well', visit: [{ cost: 1 }] } },
];
const WINDOW = 'first visit by cost as v {} having v.cost > 5';

/** Writes the basic kinds, and knows a stemmer that the recheck does not. */
const basic = defineTarget({
  name: 'basic',
  writes: BASIC_KINDS,
  emit(condition, context) {
    function stemmed({ kind, words, pointer }: any): any {
      if (kind !== 'text') return undefined;
      const found = records.filter(({ _source }) => _source.note.startsWith(words[0]));
      return { kind: 'ids', ids: found.map(({ _id }) => _id), pointer };
    }
    return memory().emit(rewrite(condition, stemmed), context);
  },
});

/** `more` gives the further members of a run, from a function that selects records. */
function backendOf(more: any = () => ({}), data: any = { records, mapping }) {
  const schema = schemaFromMapping(data.mapping);
  const all = data.records.map(({ _id, _source }) => ({ id: _id, source: _source }));
  const select = ({ output }) => all.filter(({ id, source }) => output(source, id));
  const run = { schema, target: basic, records: (plan) => [{ records: select(plan) }] };
  return { name: 'list', open: () => ({ ...run, ...more(select) }) };
}

const evaluatorOf = (more?) =>
  createBackendEvaluator({ backend: backendOf(more), plugins: builtIns() });

test('a schema, a target and records are enough, and the rest is rechecked', async () => {
  const evaluator = evaluatorOf();
  assert.is(await evaluator.count('sex = "F"'), 2);
  assert.equal(await collect(evaluator.ids(WINDOW)), ['b']);
  const state = await evaluator.inspect();
  assert.is(await evaluator.inspect(), state);
  assert.equal(planQuery(state, WINDOW).recheck.fields, ['visit.cost']);
});

test('what only the backend can decide is asked apart, if it gives no answers', async () => {
  const query = `note match "cough" or (${WINDOW})`;
  assert.equal(await collect(evaluatorOf().ids(query)), ['a', 'b']);
  const boasting = evaluatorOf(() => ({ abilities: { answers: 'cheap' } }));
  assert.match((await rejection(boasting.count(query))).message, 'without an answer');
});

test('a backend that counts is asked for no record, in a funnel either', async () => {
  const evaluator = evaluatorOf((select) => ({
    count: (plan) => select(plan).length,
    records: () => assert.unreachable('the records were read'),
  }));
  const { total, steps } = await evaluator.funnel('sex = "F" and visit { cost = 1 }');
  const numbers = steps.map(({ alone, remaining, without }) => [alone, remaining, without]);
  assert.equal([total, ...numbers], [3, [2, 2, 2], [2, 1, 2]]);
});

test('an optional method may decline', async () => {
  const declines = () => undefined;
  const evaluator = evaluatorOf(() => ({
    count: declines,
    countCombinations: declines,
    countGroups: declines,
  }));
  assert.is(await evaluator.count('sex = "F"'), 2);
  assert.is((await evaluator.funnel('sex = "M"')).steps[0].remaining, 1);
  const { groups } = await evaluator.breakdown('visit {}', { by: ['sex'] });
  assert.equal(groups[0], { key: ['F'], count: 2 });
});

test('without a recheck, what the target cannot write is refused', async () => {
  const evaluator = evaluatorOf(() => ({ abilities: { recheck: false } }));
  assert.is((await rejection(evaluator.count(WINDOW))).diagnostics[0].code, 'needs-recheck');
  assert.not.ok(planQuery(await evaluator.inspect(), WINDOW).ok);
  assert.is((await evaluator.funnel('sex = "F" and visit { cost = 1 }')).steps[1].remaining, 1);
});

test('a reply that breaks the contract is an error, and no number', async () => {
  const giving = (batch) => ({ records: () => [batch] });
  const count = (query) => (evaluator) => evaluator.count(query);
  for (const [members, ask, expected] of [
    [{ records: undefined }, count('sex = "F"'), 'must give a method records()'],
    [{ count: () => 2n }, count('sex = "F"'), 'a count (of the type bigint)'],
    [giving([{ id: 'a' }]), count('sex = "F"'), 'a batch without "records"'],
    [giving({ records: [{ id: 1 }] }), count('sex = "F"'), 'whose id is no string'],
    [giving({ records: [{ id: 'a' }] }), count(WINDOW), '"a" came without its source'],
    [{ countCombinations: () => [1] }, (on) => on.funnel('sex = "F"'), 'too few or too many'],
    [giving({ records: [], sureCount: 5 }), (on) => collect(on.ids(WINDOW)), '"ifSure"'],
  ]) {
    assert.match((await rejection(ask(evaluatorOf(() => members)))).message, expected);
  }
});

test('an aborted run stops, though the backend ignores the signal', async () => {
  const stop = new AbortController();
  const evaluator = evaluatorOf((select) => ({
    *records(plan) {
      stop.abort();
      yield { records: select(plan) };
    },
  }));
  const { name } = await rejection(evaluator.count('sex = "F"', { signal: stop.signal }));
  assert.is(name, 'AbortError');
});

test('a bad set-up throws at once', () => {
  const [backend, plugins] = [backendOf(), builtIns()];
  for (const [options, expected] of [
    [{ plugins }, /"backend" must be/],
    [{ backend, plugins, target: basic }, /brings the target/],
    [{ backend, plugins, maxWork: 0 }, /"maxWork"/],
    [{ backend, plugins, maxwork: 1 }, /createBackendEvaluator has no option "maxwork". Did you/],
  ]) {
    assert.throws(() => createBackendEvaluator(options as any), expected);
  }
});

test('onRead tells whether records are read, and can end the run before they are', async () => {
  const counting = evaluatorOf((select) => ({ count: (plan) => select(plan).length }));
  for (const [evaluator, query, expected] of [
    [counting, 'sex = "F"', []],
    [counting, WINDOW, [true]],
    [evaluatorOf(), 'sex = "F"', [false]],
  ] as any) {
    const calls = [];
    await evaluator.count(query, { onRead: (isRecheck) => calls.push(isRecheck) });
    assert.equal(calls, expected);
  }
  const unread = evaluatorOf(() => ({ records: () => assert.unreachable() }));
  const onRead = () => {
    throw new RangeError('Too busy.');
  };
  assert.instance(await rejection(unread.count(WINDOW, { onRead })), RangeError);
  assert.instance(await rejection(collect(unread.members('sex = "F"', { onRead }))), RangeError);
});

test('the kit names each kind of wrong answer', async () => {
  const faults = (select) => ({
    target: memory(),
    count: (plan) => select(plan).length + 1,
    countCombinations: (_base, _parts, combinations) => combinations.map(() => 1),
    countGroups: () => ({ total: 1, groups: [], stats: [] }),
    records: (plan) => [{ records: select(plan).slice(1), isSorted: true }],
  });
  const tested = testBackend((data) => backendOf(faults, data), { plugins: builtIns() });
  const { message } = await rejection(tested);
  for (const what of ['expected the count', 'expected the ids', 'the funnel', 'the breakdown']) {
    assert.match(message, what);
  }
  assert.match(message, 'the first members');
});

test.run();
