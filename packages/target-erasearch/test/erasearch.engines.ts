import { conformance } from '@harvestql/testing';
import fc from 'fast-check';
import { erasearch } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { naiveIds } from '../../../test/proof/naive-evaluator.js';
import { anyQuery, RUNS, SEED } from '../../../test/proof/random-queries.js';
import { randomRecords } from '../../../test/proof/random-records.js';
import { MAPPING } from '../../../test/proof/world.js';
import { scenariosFor } from '../../../test/scenarios/all.js';
import { recordsOf } from '../../../test/scenarios/scenario.js';
import { compilerWith } from '../../../test/support/compilers.js';
import { engines, withIndex } from '../../../test/support/engines.js';
import { casesOf, exactOrRefused } from '../../../test/support/partial-target.js';

const target = erasearch();
const { base, mapped, extended } = conformance;

// No EraSearch server can be had, so Elasticsearch runs the clauses.
for (const { name, url } of engines.filter(({ name }) => name === 'es7')) {
  test(`${name}: EraSearch's clauses return the ids of the conformance cases`, () =>
    withIndex(url, conformance.mapping, conformance.records, async ({ schema, search }) => {
      const cases = [...base, ...mapped, ...extended];
      const taken = await exactOrRefused(compilerWith({ target, schema }), cases, search);
      assert.ok(taken.length > cases.length / 2, `only ${taken.length} compile`);
      assert.ok((await exactOrRefused(compilerWith({ target }), base, search)).length > 30);
    }));

  test(`${name}: EraSearch's clauses select what the naive evaluator selects`, () => {
    const records = randomRecords(SEED);
    const cases = fc
      .sample(anyQuery, { seed: SEED, numRuns: RUNS, unbiased: true })
      .map((query) => ({ query, ids: naiveIds(query, records) }));
    return withIndex(url, MAPPING, records, async ({ schema, search }) => {
      for (const optimize of [true, false]) {
        const compiler = compilerWith({ target, schema, optimize });
        assert.ok((await exactOrRefused(compiler, cases, search)).length > RUNS / 20);
      }
    });
  });

  for (const scenario of scenariosFor(name)) {
    test(`${name}: EraSearch's clauses are exact or refused: ${scenario.name}`, () =>
      withIndex(url, scenario.mapping, recordsOf(scenario), async ({ schema, search }) => {
        const compiler = compilerWith({ target, schema, ...scenario.options });
        await exactOrRefused(compiler, casesOf(scenario), search);
      }));
  }
}

test.run();
