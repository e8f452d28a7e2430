import { createCompiler as createCoreCompiler } from '@harvestql/core';
import { BASIC_KINDS, defineTarget, es7, memory, nodesOf, schemaFromMapping } from 'harvestql';
import { and, SetupError, simplifyRowSet, terms } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { joinMapping } from '../../../test/children/family.js';
import { builtIns, compilerWith, errorOf, outputOf } from '../../../test/support/compilers.js';

const dates = { at: { type: 'date' }, day: { type: 'date', format: 'yyyy-MM-dd' } };
const row = { code: { type: 'keyword' }, dose: { type: 'integer' }, ...dates };
const schema = schemaFromMapping({
  properties: {
    clinic: { type: 'keyword' },
    note: { type: 'text', fields: { raw: { type: 'keyword', ignore_above: 20 } } },
    visit: { type: 'nested', properties: row },
    drug: { type: 'nested', properties: { ...row, at: dates.day } },
  },
});

/** Its output is what it was given. */
const echo = (more = {}) =>
  defineTarget({
    name: 'echo',
    writes: [...BASIC_KINDS, 'count', 'named', 'rows', 'compare'],
    emit: (condition, context) => ({ condition, schema: context.schema }),
    ...more,
  });
const asItIs = { shapeRowSet: (node) => node };
const given = (query, target, options = {}) =>
  outputOf(compilerWith({ schema, target, ...options }), query);
const kindsIn = (condition) =>
  nodesOf(condition)
    .map((node: any) => node.kind)
    .join(' ');
const lowerHook = (tap) => ({
  name: 'hook',
  handles: ['cohorts'],
  setup: (hooks) => hooks.lower.tap('hook', tap),
});
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

const TWO_TO_FIVE = '2..5 visit as v { code = "a" }';

test('a target that takes row sets as they are gets both ends of a count in one node', () => {
  const { condition } = given(TWO_TO_FIVE, echo(asItIs));
  assert.is(kindsIn(condition), 'rows terms');
  assert.equal([condition.quantity.min, condition.quantity.max], [2, 5]);
});

test('a target that says nothing of row sets gets them simplified, as its hooks do', () => {
  const seen = [];
  const extra = [lowerHook((condition) => void seen.push(kindsIn(condition)))];
  const { condition } = given(TWO_TO_FIVE, echo(), { extra });
  assert.is(kindsIn(condition), 'and count terms not count terms');
  assert.equal(seen, [kindsIn(condition)]);
});

test('a target shapes each row set, the innermost first', () => {
  const names = [];
  function shapeRowSet(node) {
    names.push(node.set.name);
    return node.set.name === 'v' ? node : simplifyRowSet(node);
  }
  const query = 'visit as v {} having at least 2 drug as d { code = "a" }';
  assert.is(kindsIn(given(query, echo({ shapeRowSet })).condition), 'rows constant count terms');
  assert.equal(names, ['d', 'v']);
});

test('a crash in shaping is a diagnostic that names the target', () => {
  const target = echo({ shapeRowSet: () => JSON.parse('{') });
  const { code, message } = errorOf(compilerWith({ schema, target }), TWO_TO_FIVE);
  assert.is(code, 'plugin-failed');
  assert.match(message, 'Target "echo"');
});

test('a prepared query gives its row sets unshaped, and still takes keepsRowSets', () => {
  const prepared = compilerWith({ schema }).prepare(TWO_TO_FIVE) as any;
  assert.is(kindsIn(prepared.condition), 'and count terms not count terms');
  assert.is(kindsIn(prepared.unshaped().condition), 'rows terms');
  const kept = prepared.prepareAlike(TWO_TO_FIVE, { keepsRowSets: true });
  assert.is(kindsIn(kept.condition), 'rows terms');
  const every = prepared.prepareAlike('every visit as v { code = "a" }', { keepsRowSets: true });
  assert.is(kindsIn(every.condition), 'and rows constant not rows not terms');
});

test('the unshaped condition has what a guard adds, and each of its changes once', () => {
  const guard = lowerHook((condition, { field }) => {
    for (const node of nodesOf(condition) as any[]) if (node.values) node.values[0] += '!';
    return and([condition, terms(field('clinic'), ['north'])]);
  });
  const prepared = compilerWith({ schema, extra: [guard] }).prepare(
    'at least 2 visit { code = "a" }',
  ) as any;
  const { condition } = prepared.unshaped();
  assert.is(kindsIn(condition), 'and rows terms terms');
  const values = nodesOf(condition).flatMap((node: any) => [...(node.values ?? [])]);
  assert.equal(values, ['a!', 'north']);
});

test('a guard refuses in the unshaped condition a test that shaping had dropped', () => {
  const guard = lowerHook((condition, { report }) => {
    const isUsed = nodesOf(condition).some((node: any) => node.field?.path === 'visit.dose');
    if (isUsed) report({ code: 'forbidden', message: 'No doses.' });
  });
  const compiler = compilerWith({ schema, extra: [guard] });
  const prepared = compiler.prepare('at least 0 visit as v { dose > 1 }') as any;
  assert.ok(prepared.ok);
  assert.equal(codesOf(prepared.unshaped()), ['forbidden']);
});

test('a target gets the schema', () => {
  assert.is(given('clinic = "north"', echo()).schema, schema);
  assert.is(given('clinic = "north"', echo(), { schema: undefined }).schema, undefined);
  assert.is((compilerWith({ schema }).prepare('clinic = "a"') as any).schema, schema);
});

function datesIn(query, options = {}) {
  const { condition } = given(query, echo(asItIs), options);
  const { references } = nodesOf(condition).find((node: any) => node.kind === 'compare') as any;
  return references.gt.dates?.map(({ field, move, round }) => [field.path, move, round]);
}

test('a reference to a date comes with its move read and its rounding settled', () => {
  const after = (test) => datesIn(`visit as v {} having visit { ${test} }`);
  const back = { amount: -30, unit: 'd' };
  assert.equal(after('at > v.at'), [['visit.at', undefined, undefined]]);
  assert.equal(after('at > v.at - 30d'), [['visit.at', back, undefined]]);
  assert.equal(after('day > v.at - 30d'), [['visit.at', back, 'd']]);
  assert.equal(after('at > v.day + 0d'), [['visit.day', undefined, 'd']]);
  assert.equal(after('day > v.at/M'), [['visit.at', undefined, 'M']]);
  assert.is(after('dose > v.dose + 1'), undefined);
});

test('the row of a union is rounded as the field of its own path needs', () => {
  assert.equal(datesIn('union(visit {}, drug {}) as u having visit { at > u.at }'), [
    ['visit.at', undefined, undefined],
    ['drug.at', undefined, 'd'],
  ]);
});

test('a move that a hook changes is read again', () => {
  const longer = lowerHook((condition) => {
    for (const node of nodesOf(condition) as any[]) {
      if (node.references) node.references = { gt: { ...node.references.gt, plus: '2y' } };
    }
  });
  const dates = datesIn('visit as v {} having visit { at > v.at + 1d }', { extra: [longer] });
  assert.equal(dates, [['visit.at', { amount: 2, unit: 'y' }, undefined]]);
});

test('a field that is declared to have one value says so in each of its forms', () => {
  const singleValued = ['note'];
  const { condition } = given('note = "a" and clinic = "b"', echo(), { singleValued });
  assert.equal(
    condition.terms.map(({ field }) => [field.path, field.singleValued]),
    [
      ['note.raw', true],
      ['clinic', undefined],
    ],
  );
  assert.throws(() => compilerWith({ schema, singleValued: ['visit'] }), /it is nested/);
  assert.throws(() => compilerWith({ schema, singleValued: ['clinc'] }), /Did you mean "clinic"/);
});

const copiesOf = (original) => [
  { ...original, fields: new Map(original.fields) },
  { fields: new Map(original.fields), childMarks: original.childMarks },
  structuredClone(original),
];

test('the warnings about a mapping reach any target, however the schema is copied', () => {
  for (const copy of copiesOf(schema)) {
    for (const target of [echo(), memory(), es7()]) {
      const result = compilerWith({ schema: copy, target }).compile('note.raw > "a"');
      assert.equal(codesOf(result), ['long-values-hidden']);
    }
  }
});

const joined = schemaFromMapping(joinMapping);
const patientAndVisit = [{ kin: 'patient' }, { kin: { name: 'visit' } }];

test('children are never taken for records, however the schema is copied', () => {
  const query = 'sex != "F" and at least 2 visit {}';
  const expected = outputOf(compilerWith({ schema: joined }), query);
  for (const copy of copiesOf(joined)) {
    assert.equal(outputOf(compilerWith({ schema: copy }), query), expected);
    const selects = outputOf(compilerWith({ schema: copy, target: memory() }), 'sex != "F"');
    assert.equal(
      patientAndVisit.map((source) => selects(source)),
      [true, false],
    );
  }
});

test('the core alone finds the rules on the fields or the target, or refuses the schema', () => {
  const [, rebuilt, cloned] = copiesOf(joined);
  const outputWith = (schema, target) =>
    outputOf(createCoreCompiler({ plugins: builtIns(), schema, target }), 'sex != "F"');
  const selects = outputWith(rebuilt, memory());
  assert.equal(
    patientAndVisit.map((source) => selects(source)),
    [true, false],
  );
  assert.equal(outputWith(cloned, es7()), outputWith(joined, es7()));
  assert.throws(
    () => outputWith(cloned, memory()),
    (thrown) => thrown instanceof SetupError && thrown.message.includes('withIndexRules'),
  );
});

test.run();
