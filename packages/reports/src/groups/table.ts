import type { Group } from '../results.js';
import type { Dimension } from './dimension.js';

/** Of the values of a number field, as an index keeps them. */
export interface Spread {
  readonly min: number | bigint;
  readonly max: number | bigint;
  readonly mean: number;
}

/** Records by their keys, in any order. */
export interface Table {
  readonly total: number;
  readonly groups: readonly Group[];
  /** For each dimension that is a number and has a value. */
  readonly spreads: readonly (Spread | undefined)[];
}

export function byKey(dimensions: readonly Dimension[]): (left: Group, right: Group) => number {
  return (left, right) => {
    for (const [at, { compare }] of dimensions.entries()) {
      const [a = null, b = null] = [left.key[at], right.key[at]];
      if (a !== b) return a === null ? 1 : b === null ? -1 : compare(a, b);
    }
    return 0;
  };
}

export function commonestFirst(groups: readonly Group[], by: readonly Dimension[]): Group[] {
  const inKeyOrder = byKey(by);
  return groups.toSorted((left, right) => right.count - left.count || inKeyOrder(left, right));
}

/** The deepest rows that hold the fields of all dimensions. A key keeps to one of them. */
export function sharedRows(dimensions: readonly Dimension[]): string {
  const [first = [], ...others] = dimensions.map(({ field }) => field.rows);
  return first.findLast((path) => others.every((rows) => rows.includes(path))) ?? '';
}
