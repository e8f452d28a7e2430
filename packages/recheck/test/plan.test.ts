import { describeRecheck, planRecheck } from '@harvestql/recheck';
import { BASIC_KINDS, definePlugin, defineTarget, es7, nodesOf } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith, outputOf, times } from '../../../test/support/compilers.js';
import { engine, planOf, schema } from './simulated.js';

const WINDOW =
  'first dx by day as d { code = "a" } having rx { code = "b", day in d.day .. d.day + 9d }';
const searchFor = (query) => outputOf(compilerWith({ schema }), query);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test('what an engine can say needs no recheck', () => {
  const counted = planOf('at least 2 dx { code = "a" }');
  assert.equal(
    [counted.search, counted.recheck],
    [searchFor('at least 2 dx { code = "a" }'), undefined],
  );
  const having = planOf('dx as d {} having (d.code = "a" and sex = "F")');
  assert.equal(
    [having.search, having.recheck],
    [searchFor('dx { code = "a" } and sex = "F"'), undefined],
  );
});

test('a window is searched as its two concepts, and only its own fields are fetched', () => {
  const { search, recheck } = planOf(`note match "x" and ${WINDOW}`);
  assert.equal(search, searchFor('note match "x" and dx { code = "a" } and rx { code = "b" }'));
  assert.equal(recheck.fields, ['dx.code', 'dx.day', 'rx.code', 'rx.day']);
  assert.equal(recheck.questions, []);
});

test('under a negation, the loosened part matches too few', () => {
  assert.equal(planOf(`sex = "F" and not ${WINDOW}`).search, searchFor('sex = "F"'));
  const lacking = planOf('not dx as d { code = "a" } having no rx { code = "b", day > d.day }');
  assert.equal(lacking.search, searchFor('not (dx { code = "a" } and no rx { code = "b" })'));
});

test('a list is fetched whole if its empty rows count', () => {
  assert.equal(planOf('dx as d {} having rx { day != d.day }').recheck.fields, ['dx', 'rx']);
  assert.equal(planOf('dx as d {} having rx { day = d.day }').recheck.fields, ['dx.day', 'rx.day']);
});

test('the summary says where each rechecked part stands, and why', () => {
  const prepared = compilerWith({ schema }).prepare(`sex = "F" and\n(note match "x" or ${WINDOW})`);
  const { recheck } = planRecheck(prepared) as any;
  const { parts, questions } = describeRecheck(recheck, prepared) as any;
  assert.equal(questions, [searchFor('note match "x"')]);
  assert.equal(
    parts.map(({ pointer, line }) => [pointer, line]),
    [['/term/terms/1/terms/1', 2]],
  );
  assert.match(parts[0].reason, 'the first of several rows');
  assert.equal(parts[0].condition.terms[0], { kind: 'answer', question: 0 });
});

test('asked sparingly, the engine answers only for what nothing else can decide', () => {
  const { recheck } = planOf(
    `sex = "F" or note match "x" or ${WINDOW}`,
    {},
    { askSparingly: true },
  );
  assert.equal(recheck.questions, [searchFor('note match "x"')]);
  assert.ok(recheck.fields.includes('sex'));
});

test('a chain of "every" does not double the search at each link', () => {
  const chain = (link) =>
    times(24, (n) => 24 - n).reduce(
      (inner, n) => `every dx as d${n} { code = "${n}" } having (${link(n)} or ${inner})`,
      'sex = "F"',
    );
  for (const link of [(n) => `rx { day > d${n}.day }`, (n) => `sex = "${n}"`]) {
    const plan = planOf(chain(link), { limits: { maxDepth: 200 } });
    assert.ok(plan.ok && plan.recheck, JSON.stringify(plan.diagnostics));
    assert.ok(JSON.stringify(plan.search).length < 100_000);
  }
});

test('a query that needs no recheck is still refused at a limit of the engine', () => {
  const many = times(6, (n) => `dob = ${1990 + 2 * n}`).join(' or ');
  const target = es7({ engineLimits: { maxClauses: 8 } });
  assert.equal(codesOf(planOf(many, { target })), ['engine-limit']);
  assert.ok(planOf(`(${many}) and ${WINDOW}`, { target }).recheck.fields.includes('dob'));
  const analysed = times(9, (n) => `note phrase "a ${n}"`).join(' or ');
  assert.equal(codesOf(planOf(`(${analysed}) and ${WINDOW}`, { target })), ['engine-limit']);
});

test('a target that does not list what it writes is not worked around', () => {
  const emit = (condition, context) => {
    if (condition.kind === 'pattern')
      context.report({ code: 'unsupported-by-target', message: 'No.' });
    return es7().emit(condition, context);
  };
  assert.equal(codesOf(planOf('sex prefix "F"', { target: { name: 'old', emit } })), [
    'unsupported-by-target',
  ]);
  const target = defineTarget({ name: 'new', writes: BASIC_KINDS, emit });
  assert.equal(planOf('sex prefix "F"', { target }).recheck.fields, ['sex']);
});

test('a target gets the row sets and comparisons that it declares, beside a rechecked part', () => {
  const kindsOf = (condition) => nodesOf(condition).map(({ kind }) => kind);
  const noPatterns = BASIC_KINDS.filter((kind) => kind !== 'pattern');
  const planFor = (query, ...kinds) =>
    planOf(`sex prefix "F" and ${query}`, { target: engine([...noPatterns, ...kinds]) });

  for (const [query, ...kinds] of [
    [WINDOW, 'rows', 'compare'],
    ['first dx by day as d {} having d.code = "a"', 'rows', 'named'],
    ['at least 2 distinct code of dx {}', 'rows'],
    ['dx { day > record.dob }', 'compare'],
  ]) {
    const { candidates, recheck } = planFor(query, ...kinds);
    assert.equal(recheck.fields, ['sex'], query);
    for (const kind of kinds) {
      assert.ok(kindsOf(candidates).includes(kind), query);
      const others = ['rows', 'named', 'compare'].filter((other) => other !== kind);
      assert.ok(planFor(query, ...others).recheck.fields.length > 1, `${query} without ${kind}`);
    }
  }
});

test('a comparison is not sent without the row set that names its row', () => {
  const { candidates } = planOf(WINDOW, { target: engine([...BASIC_KINDS, 'named', 'compare']) });
  assert.equal(
    nodesOf(candidates).map(({ kind }) => kind),
    ['and', 'nested', 'terms', 'nested', 'terms'],
  );
});

test('an emit hook sees the search for candidates, and no trial', () => {
  const seen: any[] = [];
  const setup = (hooks) =>
    hooks.emit.tap('mark', (body) => (seen.push(body), { ...body, marked: true }));
  const { search } = planOf(WINDOW, {
    extra: [definePlugin({ name: 'mark', handles: ['cohorts'], setup })],
  });
  assert.ok(search.marked);
  assert.is(seen.length, 1);
});

test('further queries are decided in the same pass', () => {
  const compiler = compilerWith({ schema, target: engine() });
  const [first, ...also] = [
    'sex = "F"',
    'dx {}',
    'first dx by day as d {} having d.code = "a"',
  ].map((query) => compiler.prepare(query));
  const { recheck } = planRecheck<any>(first, { also }) as any;
  const source = { sex: 'F', dx: [{ code: 'b', day: '2020-01-01' }] };
  const answers = recheck.questions.map((question) => question(source));
  assert.equal(recheck.conditions, []);
  assert.equal(recheck.check({ id: '1', source, answers }).next().value, [true, false]);
  assert.throws(() => recheck.selects({ id: '1', source }), /one answer for each/);
});

test('a record that takes long is checked in turns, with the same verdict and the same limit', () => {
  const rows = times(90, (n) => ({ code: `${n}`, day: `${1900 + n}-01-01` }));
  const turnsOf = (query, planning = {}) => {
    const turns = planOf(query, {}, planning).recheck.check({
      id: 'long',
      source: { dx: rows, rx: rows },
    });
    for (let count = 1; ; count++) {
      const { done, value } = turns.next();
      if (done) return { isMember: value !== undefined, count };
    }
  };
  const deep = (quantity) =>
    `${quantity} dx as a {} having every rx as b {} having at least 88 dx { code != a.code, code != b.code }`;
  const all = deep('exactly 90');
  assert.not.ok(turnsOf(deep('at most 89')).isMember);
  assert.ok(turnsOf(all).isMember && turnsOf(all).count > 10);
  assert.throws(() => turnsOf(all, { maxWork: 500_000 }), /Record "long".*500,000 steps/);
});

test.run();
