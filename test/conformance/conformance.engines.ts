import { conformance, testTarget } from '@harvestql/testing';
import { es2 } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  assertSameIds,
  builtIns,
  compilerWith,
  outputOf,
  rejection,
} from '../support/compilers.js';
import { engines, withIndex } from '../support/engines.js';

const { mapping, records, base, mapped, extended } = conformance;

for (const { name, url } of engines) {
  test(`${name} returns the ids of every case`, () =>
    withIndex(url, mapping, records, async (index) => {
      await testTarget(index.target, { plugins: builtIns(), select: index.search });

      const withOwnMapping = compilerWith({ target: index.target, schema: index.schema });
      for (const { name, query, ids } of [...base, ...mapped, ...extended]) {
        assertSameIds(await index.search(outputOf(withOwnMapping, query)), ids, name);
      }

      const legacy = outputOf(compilerWith({ target: es2({ legacy: true }) }), base[0].query);
      assert.match((await rejection(index.search(legacy))).message, 'HTTP 400');
    }));
}

test.run();
