import type { Leaf } from '@harvestql/core';
import type { Clause } from '@harvestql/query-dsl';

/** The clauses that OpenSearch counts for a guard: two tests that run on doc values. */
export const GUARD_WEIGHT = 4;

/**
 * Before version 8.1, a field with only doc values is refused in most clauses, but a date range or
 * a list of addresses silently finds nothing. Gives a clause to put beside those: it matches no
 * record, and such an engine refuses it.
 */
export function unindexedGuard(leaf: Leaf): Clause | undefined {
  if (leaf.kind === 'ids' || !leaf.field.unindexed) return undefined;
  const { type, path } = leaf.field;
  const isSilent =
    type === 'ip'
      ? leaf.kind === 'terms' && leaf.values.length > 1
      : type === 'date' && leaf.kind === 'range';
  if (!isSilent) return undefined;
  // `now` fits every date format.
  const test = { term: { [path]: type === 'date' ? 'now' : '0.0.0.0' } };
  return { bool: { filter: [test], must_not: [test] } };
}
