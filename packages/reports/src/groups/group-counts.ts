import type { Field } from '@harvestql/core';
import type { Value } from '../access/field-values.js';
import type { Group, Grouping, GroupKey } from '../results.js';
import type { Bands } from './bands.js';

export type Key = NonNullable<GroupKey>;

/** One of the fields that records are grouped by. */
export interface Dimension {
  /** As the user asked for it. */
  readonly grouping: Grouping;
  /** The field whose values are grouped. For text, this is its sub-field that keeps whole values. */
  readonly field: Field;
  /** Absent if each value is a group. */
  readonly bands?: Bands;
  /** Only the keys that start so are wanted. A record that has no such key counts under `null`. */
  readonly prefix?: { readonly text: string; readonly ignoreCase: boolean };
  /** The key of the group that a value belongs to. A date is given in milliseconds. */
  keyOf(value: Value): Key;
}

export interface GroupRequest {
  /** One or two. If both fields lie in the same rows, a key takes its two values from one row. */
  readonly by: readonly Dimension[];
  /** Only so many of the largest groups are needed, with ties in key order, and none for `null`. */
  readonly commonest?: number;
  /** The keys only serve to suggest a spelling and no count is shown, so estimates will do. */
  readonly forSuggestions?: boolean;
}

export interface GroupCounts {
  /** All the selected records. */
  readonly total: number;
  /** In any order, and none empty. A record counts once in each group that it has a value for. */
  readonly groups: readonly Group[];
  /** At the place of each dimension that is a number and has a value. Not needed with `commonest`. */
  readonly stats: readonly (ValueStats | undefined)[];
}

/** Of all the values that the selected records have in a number field. */
export interface ValueStats {
  readonly min: number | bigint;
  readonly max: number | bigint;
  readonly mean: number;
}

export function hasPrefix({ prefix }: Dimension, key: Key): boolean {
  if (!prefix) return true;
  const fold = (text: string): string => (prefix.ignoreCase ? text.toLowerCase() : text);
  return fold(String(key)).startsWith(fold(prefix.text));
}

/** The path of the deepest rows that hold the fields of all dimensions, or `""` for the record. */
export function sharedRows(dimensions: readonly Dimension[]): string {
  const [first = [], ...others] = dimensions.map(({ field }) => field.rows);
  return first.findLast((path) => others.every((rows) => rows.includes(path))) ?? '';
}
