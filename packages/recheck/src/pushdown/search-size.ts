import type { Condition } from '@harvestql/core';
import { childrenOf } from '@harvestql/core/support';

const sizes = new WeakMap<Condition, number>();

/**
 * How many nodes a search has once it is written out. Approximations share their parts, so this can
 * be exponential in the number of objects, and is computed once for each.
 */
export function sizeOf(node: Condition): number {
  const size = sizes.get(node) ?? childrenOf(node).reduce((sum, part) => sum + sizeOf(part), 1);
  sizes.set(node, size);
  return size;
}

/** A condition as deep and as large as one request that holds the search and its questions. */
export function asOneRequest(search: Condition, questions: readonly Condition[]): Condition {
  if (questions.length === 0) return search;
  const terms = [search, ...questions].map((term): Condition => ({ kind: 'and', terms: [term] }));
  return { kind: 'or', terms, minimum: 1 };
}
