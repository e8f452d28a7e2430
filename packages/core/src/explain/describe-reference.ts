import type { Field } from '../base/query/field.js';
import type { CheckedReference } from '../base/query/reference.js';
import type { Unit } from '../base/values/calendar.js';
import { readDuration } from '../base/values/duration.js';
import type { TimeZone } from '../base/values/time-zone.js';
import { showName } from './show.js';

const UNITS = { y: 'year', M: 'month', w: 'week', d: 'day', h: 'hour', m: 'minute', s: 'second' };

export function showUnit(unit: Unit, isOne = true): string {
  return `${UNITS[unit]}${isOne ? '' : 's'}`;
}

/** What a reference stands for, in a test of this field. */
export function showReference(reference: CheckedReference, tested: Field): string {
  const { ref, times, plus, fields } = reference;
  const duration = tested.type === 'date' ? readDuration(plus) : undefined;
  const added = duration
    ? `${duration.amount} ${showUnit(duration.unit, Math.abs(duration.amount) === 1)}`
    : plus;
  const moved = [
    showName(ref),
    times !== undefined && `times ${times}`,
    added !== undefined && `plus ${added}`.replace(/^plus -/, 'minus '),
  ]
    .filter(Boolean)
    .join(' ');
  const isDay = [tested, ...fields].some(({ calendarDays }) => calendarDays);
  const round = reference.round ?? (isDay ? 'd' : undefined);
  if (!round) return moved;
  return `the whole ${showUnit(round)} of ${plus === undefined ? moved : `(${moved})`}`;
}

/** What decides the edges, where the sentence itself does not show it. */
export function referenceNotes(
  references: readonly CheckedReference[],
  tested: Field,
  zone: TimeZone,
): string[] {
  if (tested.type !== 'date') return [];
  const units = references.map(({ plus }) => readDuration(plus)?.unit ?? '');
  const days = [tested, ...references.flatMap(({ fields }) => fields)].map((f) => f.calendarDays);
  const usesCalendar =
    days.some(Boolean) || references.some(({ round }) => round) || /[yMwd]/.test(units.join(''));
  return [
    usesCalendar && !days.every(Boolean) && `on the calendar of ${zone.name}`,
    /[yM]/.test(units.join('')) && "a day past the month's end becomes its last day",
  ].filter((note) => note !== false);
}
