import type { Field } from '../query/field.js';
import type { Reference } from '../query/query.js';
import type { DateSource } from '../query/reference.js';
import { NO_ZONE } from './calendar-days.js';
import { addUnits, startOf } from './calendar.js';
import { readDuration } from './duration.js';
import type { Period } from './period.js';
import { DAY, firstInstantFrom, timeZoneNamed, type TimeZone } from './time-zone.js';

type DateField = Pick<Field, 'calendarDays'>;

/** Past every date that an index holds, and within those that JavaScript does. */
const FAR = 4e15;

/** Reads the move of a reference to a date of the field `from`, and settles its rounding. */
export function moveAndRounding(
  { plus, round }: Pick<Reference, 'plus' | 'round'>,
  from: DateField,
  tested: DateField,
): Omit<DateSource, 'field'> {
  const move = readDuration(plus);
  return {
    move: move?.amount === 0 ? undefined : move,
    round: round ?? (from.calendarDays || tested.calendarDays ? 'd' : undefined),
  };
}

/**
 * What a reference to a date stands for in a test of another field. Gives a function from a value
 * of the field `from` to a period of the field `tested`, both as an index keeps them.
 */
export function referencePeriod(
  reference: Pick<Reference, 'plus' | 'round'>,
  from: DateField,
  tested: DateField,
  timeZone: string,
): (instant: number) => Period {
  const zone = quickZone(timeZone);
  const [own, other] = [from.calendarDays ? NO_ZONE : zone, tested.calendarDays ? NO_ZONE : zone];
  const { move, round: whole } = moveAndRounding(reference, from, tested);
  const { amount, unit } = move ?? { amount: 0, unit: 's' };
  const isElapsed = 'hms'.includes(unit);
  return (instant) => {
    const moved = addUnits(instant + (isElapsed ? 0 : own.offsetAt(instant)), amount, unit);
    if (!(Math.abs(moved) < FAR))
      return { start: Math.sign(amount) * FAR, end: Math.sign(amount) * FAR };
    const start = isElapsed ? moved : firstInstantFrom(moved, own);
    if (!whole) return { start, end: start + 1 };
    const first = startOf(start + own.offsetAt(start), whole);
    return {
      start: firstInstantFrom(first, other),
      end: firstInstantFrom(addUnits(first, 1, whole), other),
    };
  };
}

const MOST_DAYS = 200_000;
const zones = new Map<string, TimeZone>();

/** Asking `Intl` takes microseconds, and every row asks. On most days the offset does not change. */
function quickZone(name: string): TimeZone {
  const known = zones.get(name);
  if (known) return known;
  const zone = timeZoneNamed(name);
  const offsets = new Map<number, number>();
  function atStartOf(day: number): number {
    if (offsets.size > MOST_DAYS) offsets.clear();
    const offset = offsets.get(day) ?? zone.offsetAt(day * DAY);
    offsets.set(day, offset);
    return offset;
  }
  function offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const offset = atStartOf(day);
    return offset === atStartOf(day + 1) ? offset : zone.offsetAt(instant);
  }
  zones.set(name, { name, offsetAt });
  return { name, offsetAt };
}
