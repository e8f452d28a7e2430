import type { Condition, Field } from '@harvestql/core';
import { folding, sourcesOf } from '@harvestql/core/support';
import { intersection, supersetOnly, union, UNKNOWN } from '../approximation/approximation.js';
import type { Approximation } from '../approximation/approximation.js';
import type { Approximator, RowCase } from '../approximation/approximator.js';
import { ConditionApproximator } from '../approximation/condition-approximator.js';
import { before, hasDateIn, isSafeBound, since } from '../approximation/intervals.js';
import type { Interval } from '../approximation/intervals.js';
import { fieldInRow, refersTo, type ReferencedDate } from './referenced-dates.js';

/**
 * Up to `count` intervals with about equal shares of the dates, which must be sorted. The outer two
 * are open, so they cover all of time, whatever the dates are.
 */
export function partitionTime(dates: readonly number[], count: number): Interval[] {
  const quantiles = Array.from(
    { length: count - 1 },
    (_, index) => dates[Math.floor(((index + 1) * dates.length) / count)],
  );
  const cuts = [...new Set(quantiles)].filter((cut) => cut !== undefined).filter(isUsableCut);
  return [-Infinity, ...cuts].map((start, index) => ({ start, end: cuts[index] ?? Infinity }));
}

/**
 * Approximates a condition case by case: one for each interval that the date may lie in, and one for
 * a field that lies in no single interval.
 *
 * Cut at 2020, the superset of `dx as d {} having rx { day > d.day }` is:
 *
 *     dx { day < 2020 } and rx {}
 *     or dx { day >= 2020 } and rx { day > 2020-01-01 }
 *     or dx { day has no value, or one on each side of the cut } and rx {}
 */
export function approximateByIntervals(
  condition: Condition,
  date: ReferencedDate,
  intervals: readonly Interval[],
  base: Approximator,
): Approximation {
  const affects = (node: Condition): boolean => refersTo(node, date);
  const cases = [
    ...intervals.map((interval) => caseOfInterval(date, interval, base)),
    remainingCase(date, intervals, base),
  ];
  const { set } = date;
  if (!set) {
    return union(
      cases.map(({ includes, approximator }) =>
        intersection([includes(''), approximator.approximate(condition)]),
      ),
    );
  }
  const hasFieldInEachRow = sourcesOf(set).every(({ path }) => fieldInRow(date, path));
  return new ConditionApproximator(base.builder, {
    base,
    affects,
    // `every` works on a copy of the set, which shares the list of members.
    casesOf: ({ members }) => (hasFieldInEachRow && members === set.members ? cases : undefined),
  }).approximate(condition);
}

/** The field has dates, and all of them lie in the interval. */
function caseOfInterval(date: ReferencedDate, interval: Interval, base: Approximator): RowCase {
  const includes = testOfField(date, (field) => {
    const inside = hasDateIn(field, interval);
    const outside = [before(interval.start), since(interval.end)].map((side) =>
      hasDateIn(field, side),
    );
    const onlyInside = folding.allOf([inside, folding.negate(folding.anyOf(outside))]);
    return { superset: inside, subset: onlyInside };
  });
  const approximator = new ConditionApproximator(base.builder, {
    base,
    affects: (node) => refersTo(node, date),
    intervalOf: (reference) => (date.references.has(reference) ? interval : undefined),
  });
  return { includes, approximator };
}

/** The field has no date, or dates in several intervals, which a window may then span. */
function remainingCase(
  date: ReferencedDate,
  intervals: readonly Interval[],
  base: Approximator,
): RowCase {
  const includes = testOfField(date, (field) => {
    const inEach = intervals.map((interval) => hasDateIn(field, interval));
    const isMissing = folding.negate<Condition>({ kind: 'exists', pointer: '', field });
    return supersetOnly(folding.anyOf([folding.anyOf(inEach, 2), isMissing]));
  });
  return { includes, approximator: base };
}

function testOfField(
  date: ReferencedDate,
  test: (field: Field) => Approximation,
): RowCase['includes'] {
  return (rowPath) => {
    const field = fieldInRow(date, rowPath);
    return field ? test(field) : UNKNOWN;
  };
}

function isUsableCut(instant: number): boolean {
  return Number.isFinite(instant) && isSafeBound(instant);
}
