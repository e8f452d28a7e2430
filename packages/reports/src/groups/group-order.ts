import type { Field } from '@harvestql/core';
import { indexedValue } from '@harvestql/core/reading';
import { compareText } from '@harvestql/core/support';
import type { Group } from '../results.js';
import type { Dimension, Key } from './group-counts.js';

/** Orders groups by their first key and then by their second, with `null` last. */
export function byKey(dimensions: readonly Dimension[]): (left: Group, right: Group) => number {
  return (left, right) => {
    for (const [at, { field }] of dimensions.entries()) {
      const [leftKey = null, rightKey = null] = [left.key[at], right.key[at]];
      if (leftKey === rightKey) continue;
      if (leftKey === null || rightKey === null) return leftKey === null ? 1 : -1;
      return compareKeys(field, leftKey, rightKey);
    }
    return 0;
  };
}

export function commonestFirst(groups: readonly Group[], by: readonly Dimension[]): Group[] {
  const inKeyOrder = byKey(by);
  return groups.toSorted((left, right) => right.count - left.count || inKeyOrder(left, right));
}

function compareKeys(field: Field, left: Key, right: Key): number {
  if (field.type === 'ip') {
    return Number((indexedValue(field, left) as bigint) - (indexedValue(field, right) as bigint));
  }
  if (typeof left === 'string' && field.type !== 'number') return compareText(left, String(right));
  const difference = Number(left) - Number(right);
  if (difference !== 0) return difference;
  // Long integers of one length, which differ only in digits that a double does not keep.
  return Math.sign(Number(left)) * compareText(String(left), String(right));
}
