import type { Condition } from '@harvestql/core';
import { constantOf, folding } from '@harvestql/core/support';
import { sizeOf } from './search-size.js';

type Side = 'superset' | 'subset';

/** A part that is cut away leaves its share to the next, which could double the work at each level. */
const CUTS_PER_NODE = 8;

/**
 * Cuts a search down to `maxSize` nodes, so that it still matches all that it matched. A part that
 * does not fit becomes `true`, or `false` under a negation: cut to 5 nodes,
 * `a and not (b or c or d)` becomes `a and not d`.
 */
export function trimToSuperset(search: Condition, maxSize: number): Condition {
  let cutsLeft = CUTS_PER_NODE * maxSize;

  function trim(node: Condition, room: number, side: Side): Condition {
    if (sizeOf(node) <= room || node.kind === 'constant') return node;
    const cutAway = constantOf(side === 'superset');
    if (room < 2 || cutsLeft === 0) return cutAway;
    cutsLeft--;
    if (node.kind === 'and') return folding.allOf(trimEach(node.terms, room - 1, side));
    if (node.kind === 'or')
      return folding.anyOf(trimEach(node.terms, room - 1, side), node.minimum);
    if (node.kind === 'not') return folding.negate(trim(node.term, room - 1, oppositeOf(side)));
    if (node.kind !== 'nested' && node.kind !== 'count') return cutAway;
    const minimum = node.kind === 'count' ? node.minimum : 1;
    return folding.atLeastRows(minimum, node.path, trim(node.term, room - 1, side));
  }

  /** Each term gets an equal share. The smallest go first, and leave what they do not use. */
  function trimEach(terms: readonly Condition[], room: number, side: Side): Condition[] {
    let roomLeft = room;
    return [...terms].sort(bySize).map((term, done) => {
      const kept = trim(term, Math.floor(roomLeft / (terms.length - done)), side);
      if (kept.kind !== 'constant') roomLeft -= sizeOf(kept);
      return kept;
    });
  }

  return trim(search, maxSize, 'superset');
}

function oppositeOf(side: Side): Side {
  return side === 'superset' ? 'subset' : 'superset';
}

/** Two sizes may both have overflowed to infinity, which has no difference. */
function bySize(a: Condition, b: Condition): number {
  return sizeOf(a) === sizeOf(b) ? 0 : sizeOf(a) - sizeOf(b);
}
