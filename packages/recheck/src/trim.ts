import type { Condition } from '@harvestql/core';
import { allOf, anyOf, atLeastRows, childrenOf, constantOf, negate } from './logic.js';

const sizes = new WeakMap<Condition, number>();

/** Its nodes as they are written. Estimates share their parts, so this may be vast. */
export function sizeOf(node: Condition): number {
  const size = sizes.get(node) ?? childrenOf(node).reduce((sum, part) => sum + sizeOf(part), 1);
  sizes.set(node, size);
  return size;
}

/** Cuts a search down to so many nodes. It then matches more records, or else fewer. */
export function trim(
  node: Condition,
  nodes: number,
  toMore: boolean,
  // A part that is cut away leaves its share to the next, which could double the work at each level.
  effort = { left: 8 * nodes },
): Condition {
  if (sizeOf(node) <= nodes || node.kind === 'constant') return node;
  if (nodes < 2 || --effort.left < 0) return constantOf(toMore);
  if (node.kind === 'not') return negate(trim(node.term, nodes - 1, !toMore, effort));
  if (node.kind === 'nested' || node.kind === 'count') {
    const minimum = node.kind === 'count' ? node.minimum : 1;
    return atLeastRows(minimum, node.path, trim(node.term, nodes - 1, toMore, effort));
  }
  if (node.kind !== 'and' && node.kind !== 'or') return constantOf(toMore);
  let left = nodes - 1;
  const smallestFirst = [...node.terms].sort((a, b) => Math.sign(sizeOf(a) - sizeOf(b)) || 0);
  const terms = smallestFirst.map((term, done) => {
    const kept = trim(term, Math.floor(left / (node.terms.length - done)), toMore, effort);
    if (kept.kind !== 'constant') left -= sizeOf(kept);
    return kept;
  });
  return node.kind === 'and' ? allOf(terms) : anyOf(terms, node.minimum);
}
