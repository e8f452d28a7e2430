import type { Field } from '@harvestql/core';
import type { Bound } from '../fields/bounds.js';
import type { Place } from '../reading/place.js';
import { plainZone, spanOf, stepsOf } from './date-math.js';
import { DAY } from './spell.js';

const UNITS = 'smhdwMy';
const MOST_STEPS = 8;
const OTHER_SIDE = { gte: 'gt', gt: 'gt', lt: 'lte', lte: 'lte' } as const;

/** Keeps a bound from `now` relative where the language can say it, and else as it is today. */
export function relativeBound(field: Field, place: Place, zone: string, fixed: Bound): Bound {
  const kept = keepRelative(field, place, zone, fixed);
  place.warn({
    code: 'fixed-now',
    message: kept
      ? 'A query keeps this date relative, but a compiled search holds the time at which it was compiled.'
      : `A query cannot keep this date relative, so it is written as ${fixed.value}, which it means at present.`,
    hint: kept
      ? 'Keep the query, and compile it each time that it runs.'
      : `It can if the rounding comes last, and the compiler's time zone is the search's (${zone}).`,
  });
  return kept ?? fixed;
}

function keepRelative(field: Field, place: Place, zone: string, fixed: Bound): Bound | undefined {
  const { timeZone, clock } = place.reading.context;
  const steps = stepsOf(String(place.value).slice(3).replaceAll('H', 'h'), place);
  const roundsUp = fixed.side === 'gt' || fixed.side === 'lte';
  const at = steps.findIndex((step) => step.startsWith('/'));
  const rounding = steps[at];
  const moves = steps.filter((_, index) => index !== at);
  const movesAfter = at < 0 ? [] : steps.slice(at + 1);
  if (moves.length > MOST_STEPS) return undefined;
  if (rounding && !movesAfter.every((move) => commutes(move, rounding, roundsUp))) return undefined;
  const isZoneless = !field.calendarDays && !rounding && moves.every((move) => /[hms]$/.test(move));
  if (!isZoneless && plainZone(zone) !== plainZone(timeZone)) return undefined;
  const value = `now${moves.join('')}${rounding ?? ''}`;
  if (!field.calendarDays) return { ...fixed, value };

  // On a field of days a query's `now` is the whole day, whose midnight has passed on the engine.
  if (plainZone(zone) !== 'UTC' || /[hms]$/.test(rounding ?? '')) return undefined;
  const isMidnight = spanOf(value, Number(clock.now()), zone, place).start % DAY === 0;
  return { ...fixed, value, side: isMidnight ? fixed.side : OTHER_SIDE[fixed.side] };
}

/** Whether a move after a rounding gives what it gives before it, on every day. */
function commutes(move: string, rounding: string, roundsUp: boolean): boolean {
  const [by = 0, to = 0] = [move, rounding].map((step) => UNITS.indexOf(step.slice(-1)));
  if (move.startsWith('/') || by < to) return false;
  if (rounding === '/w') return by === to;
  // A month after the last of February is not the last of March.
  return rounding !== '/M' || !roundsUp;
}
