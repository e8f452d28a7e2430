import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { engines, withIndex } from '../../../test/support/engines.js';
import { withEvaluator, ask } from './with-evaluator.js';

const pair = {
  code: { type: 'text', fields: { raw: { type: 'keyword' } } },
  value: { type: 'integer' },
};
const mapping = {
  obs: { properties: pair },
  single: { properties: pair },
  plain: { properties: pair },
  visit: { type: 'nested', properties: { lab: { properties: pair }, ...pair } },
  stay: { properties: { bed: { properties: pair }, drug: { type: 'nested', properties: pair } } },
};
const [low, high] = [
  { code: 'a', value: 5 },
  { code: 'b', value: 30 },
];
const mixed = {
  obs: [low, high],
  single: [low],
  plain: low,
  visit: [{ ...low, lab: [low, high] }, high],
  stay: [low, high].map((each) => ({ bed: each, drug: [each] })),
};
const records = [
  { _id: '1', _source: mixed },
  { _id: '2', _source: {} },
];

/** Each query, and the list that it warns of. */
const CASES = [
  ['obs { code = "a", value > 9 }', 'obs'],
  ['obs { value > 9, value < 9 }', 'obs'],
  ['obs { code.raw = "a", code.raw = "b" }', 'obs'],
  ['not obs { code = "a", value > 9 }', 'obs'],
  ['visit { lab.code = "a", lab.value > 9 }', 'visit.lab'],
  ['stay.bed { code = "a", value > 9 }', 'stay'],
  ['obs { code = "a" or value > 9 }'],
  ['obs.code = "a" and obs.value > 9'],
  ['single { code = "a", value < 9 }'],
  ['plain { code = "a", value < 9 }'],
  ['visit { code = "a", lab.value > 9 }'],
  ['stay.drug { code = "a", value < 9 }'],
];

for (const { name, url } of engines) {
  test(`${name} warns where braces stand on a list that is not nested`, () =>
    withIndex(url, mapping, records, async ({ name: index }) => {
      await withEvaluator({ url, index }, async (evaluator) => {
        for (const [query, path] of CASES) {
          let warnings: any[] = [];
          assert.is(
            await evaluator.count(query, { onWarnings: (all) => (warnings = all) }),
            1,
            query,
          );
          const named = warnings
            .filter(({ code }) => code === 'list-not-nested')
            .map(({ hint }) => /--nested (\S+)/.exec(hint)![1]);
          assert.equal(named, path ? [path] : [], query);
        }
      });
      const { ids, warnings } = await ask({ url, index, pageSize: 1 }, `\n${CASES[0][0]}`);
      assert.equal([ids, warnings.map(({ line }) => line)], [['1'], [2, 2]]);
    }));
}

test.run();
