import * as assert from 'uvu/assert';
import { assertSameIds, errorsOf, outputOf } from '../support/compilers.js';

/** Queries in the one-line syntax, each with its ids, or with `!` and the code that refuses it. */
export interface Scenario {
  name: string;
  mapping: object;
  records: Record<string, object>;
  cases: [query: string, expected: string][];
  options?: object;
  /** Where it runs: names of engines, and "memory". Everywhere by default. */
  only?: RegExp;
}

export const recordsOf = ({ records }: Scenario) =>
  Object.entries(records).map(([_id, _source]) => ({ _id, _source }));

export async function checkScenario({ cases }: Scenario, compiler, select) {
  for (const [query, expected] of cases) {
    if (expected.startsWith('!')) {
      assert.is(errorsOf(compiler, query)[0].code, expected.slice(1), query);
    } else {
      const ids = await select(outputOf(compiler, query));
      assertSameIds(ids, expected.split(' ').filter(Boolean), query);
    }
  }
}
