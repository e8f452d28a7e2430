import { planRecheck } from '@harvestql/recheck';
import { BASIC_KINDS, defineTarget, memory, nodesOf } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { compilerWith } from '../../support/compilers.js';
import { casesOf, checkVerdicts, optionsIn, records, refersToDate } from './cases.js';
import { NESTED, ZONES } from './world.js';

const without = (...kinds) => [...BASIC_KINDS, 'count'].filter((kind) => !kinds.includes(kind));
const RELATIONS = ['rows', 'named', 'compare'];
const TARGETS = {
  'writes counts': { writes: without() },
  'writes no counts': { writes: without('count') },
  'has no nested rows': { writes: without('count', 'nested') },
  'has no negation': { writes: without('not') },
  'has no ranges and no ids': { writes: without('range', 'ids') },
  'refuses a minimum': {
    writes: without(),
    lacks: (node) => node.kind === 'or' && node.minimum > 1,
  },
  'takes 12 nodes': { writes: without(), most: 12 },
  'writes row sets alone': { writes: [...without(), 'rows'] },
  'writes named rows alone': { writes: [...without(), 'named'] },
  'writes comparisons alone': { writes: [...without(), 'compare'] },
  'writes row sets and named rows': { writes: [...without(), 'rows', 'named'] },
  'writes row sets and comparisons': { writes: [...without(), 'rows', 'compare'] },
  'writes named rows and comparisons': { writes: [...without(), 'named', 'compare'] },
  'relates rows, but has no ranges': { writes: [...without('range'), ...RELATIONS] },
  'relates rows, but has no nested rows': { writes: [...without('nested', 'count'), ...RELATIONS] },
  'relates rows, but refuses an order': {
    writes: [...without(), ...RELATIONS],
    lacks: (node) => node.kind === 'rows' && node.set.order,
  },
  'keeps row sets whole, but has no comparisons': {
    writes: [...without(), 'rows', 'named'],
    shapeRowSet: (node) => node,
  },
  'keeps row sets whole, but cannot write them': { writes: without(), shapeRowSet: (node) => node },
};

/** Fails if a node uses the name of a row that no row set around it gives. */
function assertNamesAreBound(node, names = ['record']) {
  const used = [
    ...(node.kind === 'named' ? [node] : []),
    ...Object.values<any>(node.references ?? {}),
    ...(node.within ? [node.within] : []),
  ];
  for (const { name } of used) assert.ok(names.includes(name), `"${name}" is not bound`);
  const inner = node.kind ? names : [...names, node.name];
  for (const part of [node.term, node.having]) if (part) assertNamesAreBound(part, inner);
  for (const part of [node.set ?? [], node.terms ?? [], node.members ?? []].flat()) {
    assertNamesAreBound(part, names);
  }
}

/** The planner ignores what a target throws in a trial, so these are collected. */
const misuses: unknown[] = [];
const assertNoMisuse = () => assert.equal(misuses.splice(0).slice(0, 1), []);

/** An engine whose searches are predicates. Like an index, it does not nest declared rows. */
function simulated({ lacks = () => false, most = Infinity, writes, shapeRowSet }: any) {
  function emit(condition, context) {
    const nodes: any[] = nodesOf(condition);
    try {
      assertNamesAreBound(condition);
      for (const { kind, path } of nodes) {
        assert.ok(writes.includes(kind), kind);
        if (kind === 'nested' || kind === 'count') assert.ok(NESTED.includes(path), path);
      }
    } catch (thrown: any) {
      misuses.push(thrown.message);
    }
    const refuse = (code) => context.report({ code, message: 'It cannot.', pointer: '' });
    if (nodes.some(lacks)) refuse('unsupported-by-target');
    else if (nodes.length > most) refuse('engine-limit');
    return memory().emit(condition, context);
  }
  return defineTarget({ name: 'simulated', writes, shapeRowSet, emit });
}

function plannerOf(engine) {
  const target = simulated(engine);
  const compilers = new Map(ZONES.map((z) => [z, compilerWith({ ...optionsIn(z), target })]));
  return (query, zone) => {
    const prepared: any = compilers.get(zone)!.prepare(query);
    const plan: any = prepared.ok ? planRecheck(prepared) : prepared;
    assert.ok(plan.ok, JSON.stringify([plan.diagnostics, query]));
    return plan;
  };
}

/** Only what the plan asks for, as an engine would send it. */
function fetched(value, fields, path = '') {
  if (fields === true || fields.includes(path) || typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map((item) => fetched(item, fields, path));
  const entries = Object.entries(value)
    .map(([key, inner]) => [key, inner, path ? `${path}.${key}` : key] as const)
    .filter(([, , own]) => fields.some((field) => `${field}.`.startsWith(`${own}.`)));
  return Object.fromEntries(entries.map(([key, inner, own]) => [key, fetched(inner, fields, own)]));
}

Object.entries(TARGETS).forEach(([name, engine], salt) => {
  test(`for a target that ${name}, no member is missed, and the recheck leaves just them`, async () => {
    const [cases, planOf] = [casesOf(0.06, salt + 1), plannerOf(engine)];
    let narrowing = 0;
    await checkVerdicts(
      // A search that is exact but too large is refused, not loosened.
      cases.filter(
        ({ query }) => !('most' in engine) || /"(ref|first|last)"/.test(JSON.stringify(query)),
      ),
      (query, zone) => {
        const { search, recheck } = planOf(query, zone);
        if (recheck && records.some(({ _source, _id }) => !search(_source, _id))) narrowing++;
        return (source, id) => {
          const answers = recheck?.questions.map((question) => question(source, id));
          const passes = () =>
            recheck.selects({ id, answers, source: fetched(source, recheck.fields) });
          return search(source, id) && (!recheck || passes());
        };
      },
    );
    assert.ok(narrowing > 0, 'every search for candidates matches all records');
    assertNoMisuse();
  });
});

test('a target that writes every kind gets the whole query, with no recheck', () => {
  const planOf = plannerOf({ writes: [...without(), ...RELATIONS], shapeRowSet: (node) => node });
  return checkVerdicts(casesOf(0.06), (query, zone) => {
    const { search, recheck } = planOf(query, zone);
    assert.not.ok(recheck);
    return search;
  });
});

test('such a target answers further queries itself, and no field is fetched', () => {
  const target = simulated({ writes: [...without(), ...RELATIONS] });
  return checkVerdicts(casesOf(0.06, 1), (query, zone) => {
    const compiler = compilerWith({ ...optionsIn(zone), target });
    const [all, further] = ['clinic defined', query].map((q) => compiler.prepare(q));
    const { recheck } = planRecheck<any>(all, { also: [further] }) as any;
    assert.equal([recheck.conditions, recheck.fields], [[], []]);
    return (source, id) => {
      const answers = recheck.questions.map((question) => question(source, id));
      return recheck.check({ id, answers, source: {} }).next().value[0];
    };
  });
});

for (const name of ['writes counts', 'writes no counts', 'writes row sets and named rows']) {
  test(`for a target that ${name}, intervals of time lose no member, and are sure of no other`, async () => {
    const planOf = plannerOf(TARGETS[name]);
    const sample = records.map(({ _id, _source }) => ({ id: _id, source: _source }));
    const [closer, surer] = [new Set(), new Set()];
    await checkVerdicts(
      casesOf(0.15, name.length).filter(({ query }) => refersToDate(query)),
      (query, zone) => {
        const plan = planOf(query, zone);
        const { search, sure } = plan.recheck?.narrow(sample, zone.length % 2 ? 16 : 3) ?? plan;
        return (source, id) => {
          const mayBe = search(source, id);
          const mustBe = mayBe && sure?.search(source, id);
          if (!mayBe && plan.search(source, id)) closer.add(query);
          if (mustBe) surer.add(query);
          return { mayBe, mustBe };
        };
      },
      ({ mayBe, mustBe }, isMember) => (isMember ? mayBe : !mustBe),
    );
    assert.ok(closer.size > 0 && surer.size > 0, `${closer.size} closer, ${surer.size} surer`);
    assertNoMisuse();
  });
}

test.run();
