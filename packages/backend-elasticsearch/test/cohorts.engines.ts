import { conformance } from '@harvestql/testing';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertSameIds, collect } from '../../../test/support/compilers.js';
import { engines, withIndex } from '../../../test/support/engines.js';
import { withEvaluator } from './with-evaluator.js';

const { mapping, records, cases } = conformance.cohorts;

for (const { name: engine, url } of engines) {
  test(`${engine} gives the count and ids of every cohort case, as JSON and as text`, () =>
    withIndex(url, mapping, records, ({ name: index }) =>
      withEvaluator({ url, index, pageSize: 25 }, async (evaluator) => {
        for (const { name, query, text, ids } of cases) {
          assertSameIds(await collect(evaluator.ids(query)), ids, name);
          assert.is(await evaluator.count(text), ids.length, name);
        }
      }),
    ));
}

test.run();
