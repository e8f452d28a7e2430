import { holds, type Comparable, type Inequality } from './comparable.js';
import { NANOSECONDS_PER_MILLISECOND, toNanoseconds } from './nanoseconds.js';

/** What one value of a reference stands for: a whole day, say. Both ends are included. */
export interface Span {
  readonly low: Comparable;
  readonly high: Comparable;
}

/** In milliseconds. The end is left out. */
type PeriodOf = (instant: number) => { readonly start: number; readonly end: number };

/** After a day means after its last instant, and from a day means from its first. */
export function decidingEnd({ low, high }: Span, operator: Inequality): Comparable {
  return operator === 'gt' || operator === 'lte' ? high : low;
}

export function holdsForSpan(value: Comparable, operator: Inequality | 'eq', span: Span): boolean {
  if (operator === 'eq') return value >= span.low && value <= span.high;
  return holds(value, operator, decidingEnd(span, operator));
}

/** The period that a date stands for, in the date's own unit: a `bigint` is nanoseconds. */
export function spanOfDate(date: Comparable, periodOf: PeriodOf): Span {
  if (typeof date !== 'bigint') {
    const { start, end } = periodOf(date as number);
    return { low: start, high: end - 1 };
  }
  const finerDigits = date % NANOSECONDS_PER_MILLISECOND;
  const { start, end } = periodOf(Number(date / NANOSECONDS_PER_MILLISECOND));
  const isInstant = end - start === 1;
  if (!isInstant) return { low: toNanoseconds(start), high: toNanoseconds(end) - 1n };
  const instant = toNanoseconds(start) + finerDigits;
  return { low: instant, high: instant };
}
