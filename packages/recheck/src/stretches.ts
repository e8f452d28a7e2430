import type { CheckedReference, CompareCondition, Condition, Field } from '@harvestql/core';
import { referencePeriod } from '@harvestql/core/reading';
import type { Anchor } from './anchors.js';
import { atMost, type Estimate } from './estimate.js';
import { isIndexedAsRead } from './indexed-dates.js';
import { allOf, ALWAYS, anyOf, negate, NEVER } from './logic.js';

/** Instants from `start` up to `end`, which is left out. Either may be infinite. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** That an anchor has a value, and that all of its values lie in the stretch. */
export interface Assumption {
  readonly anchor: Anchor;
  readonly stretch: Stretch;
}

const DAY = 86_400_000;
const ALL_TIME: Stretch = { start: -Infinity, end: Infinity };
const NO_TIME: Stretch = { start: Infinity, end: -Infinity };
/** Every engine reads a bound between these. */
const [EARLIEST, LATEST] = [Date.UTC(1000, 0), Date.UTC(9000, 0)];

/** They cover all of time, so no record falls outside, whenever it was added. */
export function stretchesBetween(cuts: readonly number[]): Stretch[] {
  const inner = [...new Set(cuts)].filter((cut) => cut > EARLIEST && cut < LATEST);
  return [-Infinity, ...inner].map((start, at) => ({ start, end: inner[at] ?? Infinity }));
}

/** That a field has values, all in the stretch. */
export function onlyWithin(field: Field, stretch: Stretch): Estimate {
  const some = within(field, stretch);
  const outside = [
    within(field, { ...ALL_TIME, end: stretch.start }),
    within(field, { ...ALL_TIME, start: stretch.end }),
  ];
  return { maybe: some, surely: allOf([some, negate(anyOf(outside))]) };
}

/** The rest: a field with no value, or with values in several stretches, whose window spans them. */
export function withinNoOne(field: Field, stretches: readonly Stretch[]): Estimate {
  const several = anyOf(
    stretches.map((stretch) => within(field, stretch)),
    2,
  );
  return atMost(anyOf([several, negate({ kind: 'exists', pointer: '', field })]));
}

/** Turns a comparison into ranges, as far as its bounds and the assumption go. */
export function estimateComparison(node: CompareCondition, given?: Assumption): Estimate {
  const { field, bounds, references, pointer } = node;
  if (!isIndexedAsRead(field)) return atMost(ALWAYS);
  const instant = (bound: unknown, otherwise: number): number =>
    bound === undefined ? otherwise : Date.parse(String(bound));
  const written = { start: instant(bounds.gte, -Infinity), end: instant(bounds.lt, Infinity) };
  const [widest, narrowest] = [[written], [written]];
  for (const [side, reference] of Object.entries(references)) {
    if (!given?.anchor.references.has(reference)) {
      narrowest.push(NO_TIME);
      continue;
    }
    const { early, late } = periodsOf(reference, node, given.stretch);
    widest.push(passing(side, early, late));
    narrowest.push(passing(side, late, early));
  }
  const [wide, narrow] = [overlap(widest), overlap(narrowest)];
  const isReadable = (end: number): boolean =>
    !(Number.isFinite(end) && (end < EARLIEST || end > LATEST));
  const start = isReadable(wide.start) ? wide.start : -Infinity;
  const end = isReadable(wide.end) ? wide.end : Infinity;
  return {
    maybe: within(field, { start, end }, pointer),
    surely:
      isReadable(narrow.start) && isReadable(narrow.end) ? within(field, narrow, pointer) : NEVER,
  };
}

/** The values that pass one side, if its lower bound is set by one period and its upper by another. */
function passing(side: string, lower: Stretch, upper: Stretch): Stretch {
  if (side === 'eq') return { start: lower.start, end: upper.end };
  if (side === 'gt' || side === 'gte')
    return { ...ALL_TIME, start: side === 'gt' ? lower.end : lower.start };
  return { ...ALL_TIME, end: side === 'lt' ? upper.start : upper.end };
}

/** No value in the stretch stands for an earlier period than the one, or a later than the other. */
function periodsOf(
  reference: CheckedReference,
  { field: tested, timeZone }: CompareCondition,
  { start, end }: Stretch,
): { early: Stretch; late: Stretch } {
  // A later value can move to an earlier instant: at the end of a month, or as the clocks change.
  const slack = /[My]/.test(String(reference.plus ?? ''))
    ? 5 * DAY
    : timeZone === 'UTC'
      ? 0
      : 2 * DAY;
  const extreme = (value: number, pick: (...values: number[]) => number): Stretch => {
    if (!Number.isFinite(value)) return { start: value, end: value };
    const periods = reference.fields.map((from) =>
      referencePeriod(reference, from, tested, timeZone)(value),
    );
    return { start: pick(...periods.map((p) => p.start)), end: pick(...periods.map((p) => p.end)) };
  };
  return { early: extreme(start - slack, Math.min), late: extreme(end - 1 + slack, Math.max) };
}

function overlap(stretches: readonly Stretch[]): Stretch {
  return {
    start: Math.max(...stretches.map(({ start }) => start)),
    end: Math.min(...stretches.map(({ end }) => end)),
  };
}

function within(field: Field, { start, end }: Stretch, pointer = ''): Condition {
  if (start >= end) return NEVER;
  if (start === -Infinity && end === Infinity) return ALWAYS;
  const bounds = {
    ...(start > -Infinity && { gte: new Date(start).toISOString() }),
    ...(end < Infinity && { lt: new Date(end).toISOString() }),
  };
  return { kind: 'range', pointer, field, bounds, dates: true };
}
