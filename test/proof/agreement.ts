import fc from 'fast-check';
import * as assert from 'uvu/assert';
import { assertSameIds, compilerWith, outputOf } from '../support/compilers.js';
import { naiveIds } from './naive-evaluator.js';
import { anyQuery, RUNS, SEED } from './random-queries.js';

/** Optimised and not, a target selects what the naive evaluator does. */
export async function checkAgreement(options, records, select) {
  const compilers = [true, false].map((optimize) => compilerWith({ ...options, optimize }));
  let telling = 0;
  const property = fc.asyncProperty(anyQuery, async (query) => {
    const expected = naiveIds(query, records);
    if (expected.length > 0 && expected.length < records.length) telling++;
    const results = await Promise.all(compilers.map((each) => select(outputOf(each, query))));
    for (const ids of results) assertSameIds(ids, expected);
  });
  await fc.assert(property, {
    seed: SEED,
    numRuns: RUNS,
    unbiased: true,
    includeErrorInReport: true,
  });
  assert.ok(telling > RUNS * 0.6, `only ${telling} queries select some records but not all`);
}
