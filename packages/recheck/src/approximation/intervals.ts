import type { Condition, Field } from '@harvestql/core';
import { ALWAYS, NEVER } from '@harvestql/core/support';

/** The instants from `start` up to `end`, which is left out. Either may be infinite. */
export interface Interval {
  readonly start: number;
  readonly end: number;
}

export const EMPTY: Interval = { start: Infinity, end: -Infinity };

const EARLIEST_BOUND = Date.UTC(1000, 0);
const LATEST_BOUND = Date.UTC(9000, 0);

export function before(end: number): Interval {
  return { start: -Infinity, end };
}

export function since(start: number): Interval {
  return { start, end: Infinity };
}

export function overlapOf(intervals: readonly Interval[]): Interval {
  return {
    start: Math.max(...intervals.map(({ start }) => start)),
    end: Math.min(...intervals.map(({ end }) => end)),
  };
}

/** Whether every engine reads the instant as the bound of a range. An infinite one is left out. */
export function isSafeBound(instant: number): boolean {
  return !Number.isFinite(instant) || (instant >= EARLIEST_BOUND && instant <= LATEST_BOUND);
}

/**
 * Whether a range on the field sees exactly the dates that a reference reads in the record. That
 * holds for no other type: an index rounds numbers, and hides long texts.
 */
export function hasExactDates(field: Field): boolean {
  const { type, precision, derivedFrom, dropsMalformed, lacks, unindexed } = field;
  return type === 'date' && !precision && !derivedFrom && !dropsMalformed && !lacks && !unindexed;
}

/** That the field has a date in the interval. */
export function hasDateIn(field: Field, { start, end }: Interval, pointer = ''): Condition {
  if (start >= end) return NEVER;
  if (start === -Infinity && end === Infinity) return ALWAYS;
  const bounds = {
    ...(start > -Infinity && { gte: new Date(start).toISOString() }),
    ...(end < Infinity && { lt: new Date(end).toISOString() }),
  };
  return { kind: 'range', pointer, field, bounds, dates: true };
}
