import type { Field } from '@harvestql/core';
import type { Place } from '../reading/place.js';

export const DAY = 86_400_000;
const [FIRST, END] = [Date.parse('0001-01-01T00:00:00Z'), Date.UTC(10_000, 0)];

/** The plainest date of the language that starts at this instant. */
export function spellStarting(instant: number, field: Field, place: Place): string {
  return spell(instant, unitAt(instant), field, place);
}

/** The plainest that ends just before it. */
export function spellEnding(instant: number, field: Field, place: Place): string {
  return spell(instant - unitAt(instant), unitAt(instant), field, place);
}

function unitAt(instant: number): number {
  return [DAY, 1000].find((unit) => instant % unit === 0) ?? 1;
}

function spell(start: number, unit: number, field: Field, place: Place): string {
  if (!(start >= FIRST && start < END)) place.refuse('This date lies outside the years 1 to 9999.');
  const iso = new Date(start).toISOString();
  if (unit === 1) return iso;
  if (unit === 1000) return `${iso.slice(0, 19)}Z`;
  // An engine's days are those of UTC, whichever zone the compiler reads dates in.
  const needsZone = !field.calendarDays && place.reading.context.timeZone !== 'UTC';
  return iso.slice(0, 10) + (needsZone ? 'Z' : '');
}
