import fc from 'fast-check';
import { es7, memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { noteCases } from '../search/random-notes.js';
import { modern } from '../search/random-places.js';
import { compilerWith, selectedBy } from '../support/compilers.js';
import { checkAgreement } from './agreement.js';
import { anyQuery, SEED } from './random-queries.js';
import { randomRecords } from './random-records.js';
import { MAPPING } from './world.js';

const schema = schemaFromMapping(MAPPING);

test('in memory, random queries select what the naive evaluator selects', () => {
  const records = randomRecords(SEED);
  return checkAgreement({ target: memory(), schema }, records, (o) => selectedBy(o, records));
});

test('the random queries use every operator, and many give the optimiser work', () => {
  const compiler = compilerWith({ target: es7(), schema });
  const queries = fc.sample(anyQuery, { seed: 1, numRuns: 300, unbiased: true });
  // Words near each other, and places, are drawn apart, with records of their own.
  const text = JSON.stringify([queries, noteCases, modern.cases]);
  for (const { name } of compiler.operators) assert.match(text, `"operator":"${name}"`);
  const optimised = queries.filter((query) =>
    compiler.trace(query).steps.some(({ changedBy }) => changedBy === 'optimizer'),
  );
  assert.ok(optimised.length > 90, String(optimised.length));
});

test.run();
