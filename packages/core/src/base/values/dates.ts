import type { Field } from '../query/field.js';
import { periodIn } from './calendar-days.js';
import { Bound, isLower, type ValueType } from './value-type.js';

// Engines refuse a bound outside what the field can hold.
const MILLISECOND_SPAN = [Date.parse('0000-01-01T00:00:00Z'), Date.UTC(10000, 0)] as const;
const NANOSECOND_SPAN = [0, Date.parse('2262-04-11T23:47:16.855Z')] as const;

function boundAt(instant: number, lower: boolean, field: Field): Bound | boolean {
  const [first, end] = field.precision === 'nanoseconds' ? NANOSECOND_SPAN : MILLISECOND_SPAN;
  if (instant <= first) return lower;
  if (instant >= end) return !lower;
  return new Bound(lower ? 'gte' : 'lt', new Date(instant).toISOString());
}

/** Periods become `gte` and `lt` on exact instants, since engines round partial dates differently. */
export const dates: ValueType = {
  equal(value, field, time) {
    const { start, end } = periodIn(field, value, time);
    const [from, to] = [boundAt(start, true, field), boundAt(end, false, field)];
    if (!from || !to) return undefined;
    return { ...(from !== true && { gte: from.value }), ...(to !== true && { lt: to.value }) };
  },
  bound(side, value, field, time) {
    const { start, end } = periodIn(field, value, time);
    return boundAt(side === 'gte' || side === 'lt' ? start : end, isLower(side), field);
  },
  isBackwards: (from, to, field, time) =>
    periodIn(field, from, time).start >= periodIn(field, to, time).end,
};
