import type { CheckedReference, CompareCondition } from '@harvestql/core';
import { referencePeriod } from '@harvestql/core/reading';
import { NEVER } from '@harvestql/core/support';
import { UNKNOWN, type Approximation } from './approximation.js';
import { before, EMPTY, hasDateIn, hasExactDates, isSafeBound } from './intervals.js';
import { overlapOf, since, type Interval } from './intervals.js';

/** If it gives an interval, the referenced field has a date, and all of its dates lie in there. */
export type IntervalOf = (reference: CheckedReference) => Interval | undefined;

type Operator = keyof CompareCondition['references'];

const DAY = 86_400_000;

/**
 * Encloses a comparison of dates in two plain ranges, by what is known of the referenced dates.
 *
 * Take `day in d.day .. d.day + 90d`, where `d.day` is known to lie in January 2021. Only a day
 * from 1 January to 1 May can pass: that is the superset. A day from 31 January to 1 April passes
 * whichever day of January `d.day` is: that is the subset.
 */
export function approximateComparison(
  node: CompareCondition,
  intervalOf?: IntervalOf,
): Approximation {
  const { field, references, pointer } = node;
  if (!hasExactDates(field)) return UNKNOWN;
  const mayPass = [writtenBounds(node)];
  const mustPass = [writtenBounds(node)];
  for (const [operator, reference] of Object.entries(references)) {
    const interval = intervalOf?.(reference);
    if (!interval) {
      mustPass.push(EMPTY);
      continue;
    }
    const { earliest, latest } = extremePeriods(reference, interval, node);
    mayPass.push(datesPassing(operator as Operator, { from: earliest, until: latest }));
    mustPass.push(datesPassing(operator as Operator, { from: latest, until: earliest }));
  }
  const subset = overlapOf(mustPass);
  const isSubsetSafe = isSafeBound(subset.start) && isSafeBound(subset.end);
  return {
    superset: hasDateIn(field, withoutUnsafeBounds(overlapOf(mayPass)), pointer),
    subset: isSubsetSafe ? hasDateIn(field, subset, pointer) : NEVER,
  };
}

function writtenBounds({ bounds: { gte, lt } }: CompareCondition): Interval {
  return {
    start: gte === undefined ? -Infinity : Date.parse(String(gte)),
    end: lt === undefined ? Infinity : Date.parse(String(lt)),
  };
}

function withoutUnsafeBounds({ start, end }: Interval): Interval {
  return { start: isSafeBound(start) ? start : -Infinity, end: isSafeBound(end) ? end : Infinity };
}

/** The dates that pass, if a lower bound is the period `from` and an upper one the period `until`. */
function datesPassing(
  operator: Operator,
  { from, until }: { readonly from: Interval; readonly until: Interval },
): Interval {
  switch (operator) {
    case 'eq':
      return { start: from.start, end: until.end };
    case 'gt':
      return since(from.end);
    case 'gte':
      return since(from.start);
    case 'lt':
      return before(until.start);
    case 'lte':
      return before(until.end);
  }
}

/** Bounds on the period that the reference stands for, while its field lies in the interval. */
function extremePeriods(
  reference: CheckedReference,
  { start, end }: Interval,
  { field: tested, timeZone }: CompareCondition,
): { earliest: Interval; latest: Interval } {
  // The row of a union has a field for each path, and those may round differently.
  function extremeAt(instant: number, pick: (...instants: number[]) => number): Interval {
    if (!Number.isFinite(instant)) return { start: instant, end: instant };
    const periods = reference.fields.map((referenced) =>
      referencePeriod(reference, referenced, tested, timeZone)(instant),
    );
    return {
      start: pick(...periods.map((period) => period.start)),
      end: pick(...periods.map((period) => period.end)),
    };
  }
  const margin = marginFor(reference, timeZone);
  return {
    earliest: extremeAt(start - margin, Math.min),
    latest: extremeAt(end - 1 + margin, Math.max),
  };
}

/**
 * Moving dates does not quite keep their order, so the ends of an interval need a margin. A month
 * after 30 January at 23:00 is 28 February at 23:00, but a month after 31 January at 01:00 is
 * 28 February at 01:00. A change of the clocks does the same on a smaller scale.
 */
function marginFor({ dates }: CheckedReference, timeZone: string): number {
  const mayMoveByMonths =
    dates?.some(({ move }) => move?.unit === 'M' || move?.unit === 'y') ?? true;
  if (mayMoveByMonths) return 5 * DAY;
  return timeZone === 'UTC' ? 0 : 2 * DAY;
}
