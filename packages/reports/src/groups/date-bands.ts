import type { Field } from '@harvestql/core';
import { addUnits, referencePeriod, startOf } from '@harvestql/core/reading';
import type { Grouping } from '../results.js';
import type { Bands } from './bands.js';

type Period = Extract<Grouping, { kind: 'period' }>['period'];

/** Bands of whole calendar days. A day is given as its midnight in UTC, whatever the time zone. */
interface DayBands {
  indexOf(day: number): number;
  firstDay(index: number): number;
  key(index: number): string | number;
}

const DAY = 86_400_000;
/** 5 January 1970. */
const A_MONDAY = 4 * DAY;
const MONTHS_IN = { year: 12, quarter: 3, month: 1 };
const GREATEST_USUAL_AGE = 125;
/** Stands for a field of calendar days, where `referencePeriod` converts to or from one. */
const DAYS = { calendarDays: true };
/** About 30,000 years either way, well within what a `Date` holds. */
const GREATEST_INSTANT = 1e15;

export function periodBands(field: Field, period: Period, timeZone: string): Bands {
  const isOfDays = period === 'week' || period === 'day';
  const days = isOfDays ? runsOfDays(period === 'week' ? 7 : 1) : runsOfMonths(period);
  return forField(field, timeZone, days);
}

/**
 * As in a query, whoever is N years old was born on or before the day `now-Ny/d`. Bands rise with the
 * date, so older ones have lower numbers: at a width of 10, ages 0–9 are band 0, and 10–19 band -1.
 */
export function ageBands(field: Field, width: number, timeZone: string, now: number): Bands {
  const today = referencePeriod({}, {}, DAYS, timeZone)(now).start;
  const latestBirthAt = (age: number): number => addUnits(today, -age, 'y');
  const bands = forField(field, timeZone, {
    indexOf(birth) {
      const years = new Date(today).getUTCFullYear() - new Date(birth).getUTCFullYear();
      const age = birth <= latestBirthAt(years) ? years : years - 1;
      return -Math.floor(age / width);
    },
    firstDay: (index) => latestBirthAt((1 - index) * width) + DAY,
    // A plain minus would give -0 for band 0.
    key: (index) => 0 - index * width,
  });
  return { ...bands, usual: [latestBirthAt(GREATEST_USUAL_AGE), today] };
}

/** ISO 8601 in UTC, without the time if that is midnight. */
export function dateText(instant: number): string {
  return new Date(instant).toISOString().replace('T00:00:00.000Z', '');
}

function runsOfDays(days: number): DayBands {
  const firstDay = (index: number): number => A_MONDAY + index * days * DAY;
  return {
    indexOf: (day) => Math.floor((day - A_MONDAY) / (days * DAY)),
    firstDay,
    key: (index) => dateText(firstDay(index)),
  };
}

function runsOfMonths(period: keyof typeof MONTHS_IN): DayBands {
  const months = MONTHS_IN[period];
  const firstDay = (index: number): number => addUnits(0, index * months, 'M');
  return {
    indexOf(day) {
      const date = new Date(day);
      return Math.floor(((date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth()) / months);
    },
    firstDay,
    key(index) {
      const text = dateText(firstDay(index));
      const [year, month] = [text.slice(0, -'-01-01'.length), text.slice(-5, -3)];
      if (period === 'year') return year;
      return period === 'month' ? `${year}-${month}` : `${year}-Q${Math.ceil(Number(month) / 3)}`;
    },
  };
}

/** An instant belongs to the day that it is in the time zone. A field of calendar days has no zone. */
function forField(field: Field, timeZone: string, days: DayBands): Bands {
  const toDay = referencePeriod({}, field, DAYS, timeZone);
  const toInstant = referencePeriod({}, DAYS, field, timeZone);
  const hasNoZone = field.calendarDays || timeZone === 'UTC';
  const indexOf = (instant: number): number =>
    days.indexOf(hasNoZone ? startOf(instant, 'd') : toDay(instant).start);
  const keys = new Map<number, string | number>();
  return {
    indexOf: (instant) => (Math.abs(instant) < GREATEST_INSTANT ? indexOf(instant) : undefined),
    keyOf(value) {
      const index = indexOf(value as number);
      if (!keys.has(index)) keys.set(index, days.key(index));
      return keys.get(index) as string | number;
    },
    start: (index) => toInstant(days.firstDay(index)).start,
  };
}
