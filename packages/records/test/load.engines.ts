import { createEvaluator } from '@harvestql/evaluator';
import { openRecords } from '@harvestql/records';
import { loadRecords } from '@harvestql/records/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { call, engines } from '../../../test/support/engines.js';
import { CASE_SETS, timeZone } from './cases.js';
import { answer, failure, inputsOf, lines, plugins } from './support.js';

const exists = async (url, index) => (await fetch(`${url}/${index}`, { method: 'HEAD' })).ok;

async function withNewIndex(url, work) {
  const index = `harvestql-test-${crypto.randomUUID()}`;
  const load = (files, options?, more?) =>
    loadRecords(openRecords(inputsOf(files), options), { url, index, ...more });
  const evaluator = createEvaluator({ url, index, plugins, timeZone });
  try {
    await work({ index, load, evaluator });
  } finally {
    await evaluator.close();
    if (await exists(url, index)) await call(url, 'DELETE', `/${index}`);
  }
}

for (const { name, url } of engines) {
  for (const [set, { files, options, queries }] of Object.entries(CASE_SETS)) {
    test(`${name}: ${set}: the same queries give the same ids after a load`, () =>
      withNewIndex(url, async ({ load, evaluator }) => {
        assert.is(await load(files, options), 3);
        const found = {};
        for (const query in queries) {
          found[query] = (await answer(evaluator, query).catch((e) => ({ ids: e.message }))).ids;
        }
        assert.equal(found, queries);
      }));
  }

  test(`${name}: a failed load leaves no index, and none is replaced`, () =>
    withNewIndex(url, async ({ index, load, evaluator }) => {
      const mapping = {
        old: {
          settings: { index: { uuid: 'x', creation_date: '1', number_of_shards: '1' } },
          mappings: {
            doc: {
              properties: { n: { type: 'long' }, k: { type: 'string', index: 'not_analyzed' } },
            },
          },
        },
      };
      const good = { id: 'a', n: 1, k: 'A b' };
      const faults = [
        [{ id: 'b', n: 'many' }, /^EngineError: .* record of a, line 2: \w+_exception/],
        [good, /^EngineError: .* a, line 2: an earlier record has the same id/],
        [5, /^SetupError: a, line 2: a record must be an object/],
      ];
      for (const [record, message] of faults) {
        assert.match(
          await failure(load({ a: lines(good, record) }, { mapping })),
          message as RegExp,
        );
        assert.not(await exists(url, index));
      }
      assert.is(await load({ a: lines(good) }, { mapping }), 1);
      assert.match(await failure(load({ a: lines({ id: 'b' }) })), 'already exists');
      assert.is((await answer(evaluator, 'k = "A b"')).ids, 'a');
    }));
}

test.run();
