import { and, es7, exists, memory, nested, nodesOf, or, rewrite, terms, visit } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  compilerWith,
  errorOf,
  mapped,
  outputOf,
  schema,
} from '../../../test/support/compilers.js';

const tapping = (stage, run, more = {}) => ({
  name: 'mine',
  handles: ['cohorts'],
  setup: (hooks) => hooks[stage].tap('any', run),
  ...more,
});
const amending = (stage, run, options = {}) =>
  compilerWith({ schema, extra: [tapping(stage, run)], ...options });
const hiding = (hidden) => ({
  name: 'hider',
  services: {
    fieldResolver: (base) => ({
      ...base,
      resolve: (concept, id) => (id === hidden ? undefined : base.resolve(concept, id)),
    }),
  },
});

test('a leaf that a lower hook edits means what it would if the user had written it', () => {
  const edits: [string, (leaf, context) => unknown, string][] = [
    [
      'sex prefix "H90"',
      (c) => or([c, { ...c, pattern: 'C50' }]),
      'sex prefix "H90" or sex prefix "C50"',
    ],
    ['sex regexp "a"', (c) => ({ ...c, pattern: 'b+' }), 'sex regexp "b+"'],
    ['visits = 1', (c) => ({ ...c, values: ['20'] }), 'visits = 20'],
    ['dob >= 2000', (c) => ({ ...c, bounds: { ...c.bounds, lte: '2003' } }), 'dob in 2000..2003'],
    ['sex = "x"', (c, { field }) => ({ ...c, field: field('name') }), 'name = "x"'],
    ['sex = "x"', (c, { field }) => ({ ...c, field: field('visit.site') }), 'visit { site = "x" }'],
    ['note query "a b"', (c, { field }) => ({ ...c, field: field('name') }), 'name query "a b"'],
    ['visits = 1', (c) => void c.values.push('2'), 'visits in [1, 2]'],
    ['sex regexp "a"', (c) => void (c.pattern = 'b'), 'sex regexp "b"'],
  ];
  for (const [text, edit, same] of edits) {
    assert.equal(outputOf(amending('lower', edit), text), outputOf(mapped, same), same);
  }
  const inMemory = (text, edit) => outputOf(amending('lower', edit, { target: memory() }), text);
  const words = inMemory('note match "a"', (c) => ({ ...c, text: 'b' }));
  assert.equal([words({ note: 'a' }), words({ note: 'b' })], [false, true]);
  const moved = inMemory('note query "a b"', (c, { field }) => ({ ...c, field: field('name') }));
  assert.equal([moved({ note: 'a b' }), moved({ name: 'a b' })], [false, true]);
});

test('a bad edit is refused at the place of its param', () => {
  const edits: [string, (leaf) => unknown, string][] = [
    ['weight = 1', (c) => ({ ...c, values: ['heavy'] }), 'invalid-value'],
    ['weight = 1', (c) => void c.values.push('heavy'), 'invalid-value'],
    ['weight = 1', (c) => ({ ...c, field: { ...c.field, path: 'wieght' } }), 'unknown-field'],
    ['sex = "x"', (c) => ({ ...c, field: { ...c.field, path: 'weight' } }), 'invalid-value'],
    ['sex regexp "a"', (c) => ({ ...c, pattern: '(' }), 'invalid-pattern'],
    ['set [1]', (c) => ({ ...c, ids: [''] }), 'invalid-value'],
  ];
  for (const [text, edit, code] of edits) {
    const error = errorOf(amending('lower', edit), text);
    assert.equal([error.code, error.pointer], [code, '/term/params/0'], String(edit));
  }
  const stale = amending('lower', (c) => ({ ...c, text: 'c' }));
  assert.match(errorOf(stale, 'note query "a b"').message, 'not its expansion');
});

test('a hook cannot take a test away from the row that it names', () => {
  const text = 'visit as v {} having visit { date > v.date }';
  const freed = amending('lower', (c) => c.set.having, { target: memory() });
  assert.match(errorOf(freed, text).message, '"v.date" names no row here');
  const wrapped = amending('lower', (c, { field }) => and([c, exists(field('sex'))]), {
    target: memory(),
  });
  const visit = [{ date: '2019-01-01' }, { date: '2020-01-01' }];
  const selects = outputOf(wrapped, text);
  assert.equal([selects({ sex: 'F', visit }), selects({ visit })], [true, false]);
});

test('what a validate hook changes is validated again', () => {
  const changing = (change) =>
    amending('validate', (query, context) =>
      rewrite(query, (node) => (node.type === 'param' ? change(node, context) : undefined)),
    );
  const same = (change, text) =>
    assert.equal(outputOf(changing(change), 'sex = "F"'), outputOf(mapped, text), text);
  same((p) => ({ ...p, id: 'name' }), 'name = "F"');
  same((p, { field }) => ({ ...p, fields: [field('name')] }), 'name = "F"');
  same((p) => void (p.value = 'M'), 'sex = "M"');
  for (const [change, code] of [
    [(p) => ({ ...p, value: ['F', 'M'] }), 'invalid-value'],
    [(p) => ({ ...p, options: { case_insensitiv: true } }), 'unknown-key'],
    [(p) => ({ ...p, operator: 'equals' }), 'unknown-operator'],
    [(p) => ({ ...p, fields: [{ ...p.fields[0], path: 'sx' }] }), 'unknown-field'],
    [
      (p, { field }) => ({ ...p, operator: 'match', fields: [field('weight')] }),
      'wrong-field-type',
    ],
  ]) {
    const error = errorOf(changing(change), 'sex = "F"');
    assert.equal([error.code, error.line], [code, 1], String(change));
  }
  const emptied = amending('validate', () => ({
    term: { type: 'branch', operator: 'and', terms: [] },
  }));
  assert.is(errorOf(emptied, 'sex = "F"').code, 'empty-branch');
});

test('no plugin reaches a field that another hides, but the one that hides it does', () => {
  const forged = schema.fields.get('name');
  const operators = [{ name: 'op', summary: '', lower: () => exists(forged) }];
  for (const plugin of [tapping('lower', () => exists(forged)), { name: 'mine', operators }]) {
    const compiler = compilerWith({ schema, extra: [hiding('name'), plugin] });
    assert.is(
      errorOf(compiler, 'operators' in plugin ? 'sex op' : 'sex = "F"').code,
      'unknown-field',
    );
  }
  const own = tapping(
    'lower',
    (c, { field }) => and([c, terms(field('sex'), ['F'])]),
    hiding('sex'),
  );
  const later = tapping('lower', (c) => and([c, nested('visit', and([]))]));
  const compiler = compilerWith({ schema, extra: [own, later] });
  assert.equal(
    outputOf(compiler, 'visits = 1'),
    outputOf(mapped, 'visits = 1 and sex = "F" and visit {}'),
  );
  assert.is(errorOf(compiler, 'sex = "F"').code, 'unknown-field');
});

test('explain says when an emit hook changed the output', () => {
  const says = (tap) => /emit hook/.test((amending('emit', tap).explain('sex = "F"') as any).text);
  assert.ok(says((body) => ({ ...body, size: 1 })));
  assert.ok(says((body) => void body.query.bool.filter.pop()));
  assert.not.ok(says((body) => body));
  assert.not.ok(says((body) => ({ ...body })));
});

test('the walkers reach every node, and keep what does not change', () => {
  const text =
    'first union(visit { site = "a" }, visit { site = "b" }) by date as v having not (v.site = "c" or sex = "d")';
  const { query, condition } = compilerWith({ schema, optimize: false }).prepare(text) as any;
  const params = nodesOf(query as { term }).flatMap((n) => (n.type === 'param' ? [n.value] : []));
  const leaves = nodesOf(condition).flatMap((n: any) => n.values ?? []);
  assert.equal([params, leaves], [[...'abcd'], [...'abcd']]);
  assert.is(
    rewrite(query, () => undefined),
    query,
  );
  assert.is(
    rewrite(condition, () => undefined),
    condition,
  );
  const upper = rewrite(
    condition,
    (n: any) => n.values && { ...n, values: [n.values[0].toUpperCase()] },
  );
  assert.equal(
    nodesOf(upper).flatMap((n: any) => n.values ?? []),
    [...'ABCD'],
  );
  assert.throws(() => visit(condition, {} as any), /no case for a node of the kind "rows"/);
});

test('plugins and targets that predate the additions refuse them by name', () => {
  const additions = [
    'at least 2 visit {}',
    'first visit by date {}',
    'visit as v {} having v.site = "a"',
    'union(visit {})',
    'visit { date > record.dob }',
  ];
  const seen: unknown[] = [];
  const note = (value) => void seen.push(value);
  const olds: [object, string][] = [
    [{ extra: [tapping('validate', note, { handles: undefined })] }, 'Plugin "mine"'],
    [{ extra: [tapping('lower', note, { handles: undefined })] }, 'Plugin "mine"'],
    [{ target: { name: 'old', emit: note } }, 'target "old"'],
    [{ target: { ...es7(), name: 'old', emit: note } }, 'target "old"'],
  ];
  for (const [options, name] of olds) {
    const compiler = compilerWith({ schema, target: memory(), ...options });
    seen.length = 0;
    for (const text of additions) assert.match(errorOf(compiler, text).message, name, text);
    assert.equal(seen, []);
    assert.ok(compiler.compile('every visit { site = "a" }').ok);
  }
  const others = ['parse', 'emit'].map((stage) => tapping(stage, note, { handles: undefined }));
  assert.ok(compilerWith({ schema, extra: others }).compile(additions[0]).ok);
});

test.run();
