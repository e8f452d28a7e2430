import fc from 'fast-check';
import { erasearch, es2, es7, memory, queryDslSyntax, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { anyQuery, RUNS, SEED } from '../../../test/proof/random-queries.js';
import { randomRecords } from '../../../test/proof/random-records.js';
import { MAPPING } from '../../../test/proof/world.js';
import { compilerWith, outputOf, selectedBy } from '../../../test/support/compilers.js';

const schema = schemaFromMapping({ properties: MAPPING });
const records = randomRecords(SEED);
const reader = compilerWith({ schema, target: memory(), extra: [queryDslSyntax()] });
const readerOf7 = compilerWith({
  schema,
  target: memory(),
  extra: [queryDslSyntax({ version: 7 })],
});
const idsOf = (input) => selectedBy(outputOf(reader, input), records);

const queries = [
  ...fc.sample(anyQuery, { seed: SEED, numRuns: Math.ceil(RUNS / 8), unbiased: true }),
  'at least 2 visit { tag != "a" }',
  'exactly 1 visit {} or at most 2 visit.lab { weight > 0 }',
  'visit as v { tag defined } having 2..3 v.lab {}',
  'record set [] or note query "pa* -ear"',
  'record set []',
  'record not set []',
];

for (const target of [es7(), es2(), es2({ legacy: true }), erasearch()]) {
  test(`what ${target.name} writes is read back, and selects the same`, () => {
    const writer = compilerWith({ schema, target });
    let written = 0;
    for (const query of queries) {
      const result = writer.compile(query);
      if (!result.ok) continue;
      written++;
      const text = JSON.stringify(result.output);
      const first = reader.compile(text);
      // Version 2 would run this output too, and misses short words in a fuzzy search.
      const isAsked = target.name === 'es7' && !first.ok && text.includes('fuzziness');
      const again = isAsked ? readerOf7.compile(text) : first;
      assert.ok(again.ok, `${JSON.stringify(again.diagnostics)} in ${text}`);
      assert.equal(selectedBy(again.ok && again.output, records), idsOf(query), text);
    }
    assert.ok(written > queries.length * (target.name === 'erasearch' ? 0.1 : 0.95), `${written}`);
  });
}

test.run();
