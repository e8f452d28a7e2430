import { planRecheck } from '@harvestql/recheck';
import { BASIC_KINDS, defineTarget, memory, schemaFromMapping } from 'harvestql';
import * as assert from 'uvu/assert';
import { compilerWith } from '../../../test/support/compilers.js';

const [keyword, time] = [{ type: 'keyword' }, { type: 'date' }];
const day = { type: 'date', format: 'strict_date' };
const row = { code: keyword, day, time };
export const schema = schemaFromMapping({
  properties: {
    sex: keyword,
    dob: day,
    note: { type: 'text', analyzer: 'english' },
    dx: { type: 'nested', properties: row },
    rx: { type: 'nested', properties: row },
    lab: { properties: row },
  },
});

/** An engine whose searches are predicates. */
export const engine = (writes: any = [...BASIC_KINDS, 'count']) =>
  defineTarget({ name: 'simulated', writes, emit: memory().emit });

export function planOf(query, options = {}, planning = {}) {
  const prepared = compilerWith({ schema, ...options }).prepare(query);
  assert.ok(prepared.ok, `${query}\n${JSON.stringify(prepared.diagnostics)}`);
  return planRecheck<any>(prepared, planning) as any;
}
