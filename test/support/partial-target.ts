import * as assert from 'uvu/assert';
import { assertSameIds } from './compilers.js';

const REFUSALS = ['unsupported-by-target', 'needs-recheck', 'engine-limit'];

/**
 * For a target that can do less: each query selects its ids, or the target refuses it.
 * Gives the cases that it took.
 */
export async function exactOrRefused(compiler, cases, select) {
  const taken = [];
  for (const each of cases) {
    const result = compiler.compile(each.query);
    if (result.ok) {
      const label = `${JSON.stringify(each.query)}\n${JSON.stringify(result.output)}`;
      assertSameIds(await select(result.output), each.ids, label);
      taken.push(each);
      continue;
    }
    for (const { severity, code, message } of result.diagnostics) {
      assert.ok(severity !== 'error' || REFUSALS.includes(code), `${code}: ${message}`);
    }
  }
  return taken;
}

/** The cases of a scenario that have ids. */
export const casesOf = ({ cases }) =>
  cases
    .filter(([, expected]) => !expected.startsWith('!'))
    .map(([query, expected]) => ({ query, ids: expected.split(' ').filter(Boolean) }));
