import { createEvaluator, toText } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { assertSameIds, builtIns, collect, compilerWith } from '../../support/compilers.js';
import { engines, withIndex } from '../../support/engines.js';
import { casesOf, records } from './cases.js';
import { DECLARED, MAPPING, ZONES } from './world.js';

async function checkZone(cases, timeZone, url, { name: index, target, schema, search }) {
  const options = { timeZone, nested: DECLARED };
  const compiler = compilerWith({ ...options, target, schema });
  // With more candidates than a page holds, the evaluator narrows them by intervals of time.
  const pageSize = timeZone === 'Pacific/Kiritimati' ? 100 : 12;
  const evaluator = createEvaluator({ ...options, url, index, pageSize, plugins: builtIns() });
  let compiled = 0;
  try {
    for (const { query, ids } of cases.filter(({ zone }) => zone === timeZone)) {
      const label = `In ${timeZone}: ${toText(query)}`;
      assertSameIds(await collect(evaluator.ids(query)), ids, label);
      assert.is(await evaluator.count(query), ids.length, label);
      const result = compiler.compile(query);
      if (result.ok) assertSameIds(await search(result.output), ids, label);
      else
        assert.ok(
          result.diagnostics.some(({ code }) => code === 'needs-recheck'),
          label,
        );
      compiled += Number(result.ok);
    }
  } finally {
    await evaluator.close();
  }
  return compiled;
}

engines.forEach(({ name, url }, salt) => {
  test(`on ${name}, random cohorts select what the naive evaluator selects`, () =>
    withIndex(url, MAPPING, records, async (index) => {
      const cases = casesOf(0.06, 100 + salt);
      let compiled = 0;
      for (const zone of ZONES) compiled += await checkZone(cases, zone, url, index);
      assert.ok(compiled > cases.length / 10, `the engine ran only ${compiled} by itself`);
    }));
});

test.run();
