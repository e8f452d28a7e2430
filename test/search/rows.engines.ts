import { createEvaluator } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { call, engines, withIndex } from '../support/engines.js';
import { asRecords, plugins } from './support.js';

const properties = {
  note: { type: 'text' },
  site: { type: 'geo_point' },
  day: { type: 'integer' },
};
const denied = { note: 'Denies pain', site: [20, 10] };
const reported = { note: 'Pain in the knee', site: '50,60' };
const TESTS = [
  'note near "pain" with { not_after: "denies" }',
  'note phrase_prefix "the kn"',
  'site within_distance { point: "50,60", distance: "1km" }',
];

async function assertIds(options, around: (test: string) => string, expected: string[]) {
  const evaluator = createEvaluator({ ...options, plugins });
  try {
    for (const query of TESTS.map(around)) {
      const ids = [];
      for await (const id of evaluator.ids(query)) ids.push(id);
      assert.equal(ids.sort(), expected, query);
    }
  } finally {
    await evaluator.close();
  }
}

for (const { name, url } of engines) {
  test(`a recheck decides them in the fetched rows, on ${name}`, () => {
    const records = asRecords(
      [[denied, reported], [reported, denied], [denied]].map((rows) => ({
        visit: rows.map((row, day) => ({ ...row, day })),
      })),
    );
    const mapping = { properties: { visit: { type: 'nested', properties } } };
    const ofFirst = (test) => `first visit by day as v {} having v { ${test} }`;
    return withIndex(url, mapping, records, (index) =>
      assertIds({ url, index: index.name }, ofFirst, ['1']),
    );
  });

  // The test builds of the other versions lack the module for joins.
  if (!/^(?:es7|os[23])$/.test(name)) continue;
  test(`they search child documents, on ${name}`, () => {
    const kin = { type: 'join', relations: { patient: 'visit' } };
    const parents = asRecords([{ kin: 'patient' }, { kin: 'patient' }]);
    return withIndex(url, { properties: { ...properties, kin } }, parents, async (index) => {
      for (const [parent, row] of Object.entries([denied, reported])) {
        const path = `/${index.name}/_doc?routing=${parent}&refresh=true`;
        await call(url, 'POST', path, { ...row, kin: { name: 'visit', parent } });
      }
      await assertIds({ url, index: index.name }, (test) => `visit { ${test} }`, ['1']);
    });
  });
}

test.run();
