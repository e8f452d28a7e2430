import { conformance, testTarget } from '@harvestql/testing';
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { naiveIds } from '../../../test/proof/naive-evaluator.js';
import { ORIGINAL_OPERATORS, originalQueries } from '../../../test/proof/original-queries.js';
import { anyQuery, RUNS, SEED } from '../../../test/proof/random-queries.js';
import { randomRecords } from '../../../test/proof/random-records.js';
import { MAPPING } from '../../../test/proof/world.js';
import { scenariosFor } from '../../../test/scenarios/all.js';
import { recordsOf } from '../../../test/scenarios/scenario.js';
import { builtIns, compilerWith } from '../../../test/support/compilers.js';
import { withIndex } from '../../../test/support/engines.js';
import { casesOf, exactOrRefused } from '../../../test/support/partial-target.js';
import { esqlEngines, runnerOf } from './support.js';

const records = randomRecords(SEED);
const withIds = (query) => ({ query, ids: naiveIds(query, records) });

for (const { name, url } of esqlEngines) {
  test(`${name}: ES|QL returns the ids of the conformance cases`, () =>
    withIndex(url, conformance.mapping, conformance.records, async (index) => {
      const { target, select } = runnerOf(url, index.name);
      const refuses = [];
      await testTarget(target, { plugins: builtIns(), select, refuses, withoutMapping: false });

      const taken = await exactOrRefused(compilerWith({ target }), conformance.base, select);
      // Only a mapping tells that a range in a row is one of whole numbers.
      assert.equal(
        conformance.base.filter((each) => !taken.includes(each)).map(({ name }) => name),
        ['the documented example', 'range includes both ends'],
      );
    }));

  test(`${name}: random queries in ES|QL select what the naive evaluator selects`, () =>
    withIndex(url, MAPPING, records, async ({ name, schema }) => {
      const { target, select } = runnerOf(url, name);
      const numRuns = Math.ceil(RUNS / 5);
      const originals = originalQueries(numRuns).map(withIds);
      const taken = await exactOrRefused(compilerWith({ target, schema }), originals, select);
      assert.ok(taken.length > originals.length * 0.9, `only ${taken.length} compile`);
      const text = JSON.stringify(taken);
      for (const operator of ORIGINAL_OPERATORS) assert.match(text, `"operator":"${operator}"`);

      const whole = fc.sample(anyQuery, { seed: SEED + 1, numRuns, unbiased: true }).map(withIds);
      for (const optimize of [true, false]) {
        const compiler = compilerWith({ target, schema, optimize });
        const { length } = await exactOrRefused(compiler, whole, select);
        assert.ok(length > numRuns * 0.6, `only ${length} compile`);
      }
    }));

  for (const scenario of scenariosFor(name)) {
    test(`${name}: ES|QL is exact or refuses: ${scenario.name}`, () =>
      withIndex(url, scenario.mapping, recordsOf(scenario), async ({ name, schema }) => {
        const { target, select } = runnerOf(url, name);
        const compiler = compilerWith({ target, schema, ...scenario.options });
        await exactOrRefused(compiler, casesOf(scenario), select);
      }));
  }
}

test.run();
