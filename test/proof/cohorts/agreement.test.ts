import { conformance } from '@harvestql/testing';
import { definePlugin, memory, nodesOf, rewrite, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tenantGuard } from '../../../examples/tenant-guard.js';
import { compilerWith, outputOf } from '../../support/compilers.js';
import { casesOf, checkVerdicts, optionsIn, records } from './cases.js';
import { naiveCohort } from './naive-cohorts.js';
import { ZONES } from './world.js';

const cases = casesOf(0.3);
const some = cases.slice(0, cases.length / 4);

function inMemory(options = {}, spell = (query) => query) {
  const compilers = new Map(
    ZONES.map((zone) => [zone, compilerWith({ ...optionsIn(zone), target: memory(), ...options })]),
  );
  return (query, zone) => outputOf(compilers.get(zone), spell(query));
}

test('the naive evaluator passes the conformance cases', () => {
  const { mapping, records, cases } = conformance.cohorts;
  function typeAt(path) {
    const start = (mapping as any).mappings;
    const { type, format } = path.split('.').reduce((field, key) => field.properties[key], start);
    return format ? 'day' : type;
  }
  const rowPaths = ['condition', 'drug', 'lab', 'visit', 'visit.procedure'];
  for (const { name, query, ids } of cases) {
    assert.equal(naiveCohort(query, records, { rowPaths, typeAt, zone: 'UTC' }), ids, name);
  }
});

test('the random cohorts use every addition', () => {
  const text = JSON.stringify(cases);
  const keys = 'first last as having count min max distinct round ref plus times minimum list';
  for (const key of keys.split(' ')) assert.match(text, `"${key}":`);
  for (const word of ['every', 'none', 'cohort', 'union', 'obs.step', 'visit.item', 'r1.step']) {
    assert.match(text, `:"${word}"`);
  }
  assert.match(text, '"type":"union","terms":[{"type":"union"');
  assert.ok(records.some(({ _source }: any) => _source.lab?.length > 16));
});

test('in memory, random cohorts select what the naive evaluator selects', () =>
  checkVerdicts(cases, inMemory()));

test('so they do without the optimiser', () => checkVerdicts(some, inMemory({ optimize: false })));

test('so they do as one-line text', () => checkVerdicts(some, inMemory({}, toText)));

for (const hook of ['validate', 'lower'] as const) {
  test(`so they do when a ${hook} hook rebuilds every node`, () => {
    const rebuilding = definePlugin({
      name: 'rebuilding',
      handles: ['cohorts'],
      setup(hooks: any) {
        hooks[hook].tap('rebuilding', (tree) => {
          const rebuilt = rewrite(tree, (node: any) => ({ ...node }));
          const old = new Set(nodesOf(tree));
          assert.not.ok([...nodesOf(rebuilt)].some((node) => old.has(node)));
          return rebuilt;
        });
      },
    });
    return checkVerdicts(some, inMemory({ extra: [rebuilding] }));
  });
}

test('the tenant guard leaves the members of its clinic, and no other record', () => {
  const guarded = inMemory({ extra: [tenantGuard('north', ['secret'])] });
  return checkVerdicts(
    some,
    (query, zone) => {
      const selects = guarded(query, zone);
      return (source, id) => ({ isOurs: source.clinic === 'north', selected: selects(source, id) });
    },
    ({ isOurs, selected }, isMember) => selected === (isOurs && isMember),
  );
});

test.run();
