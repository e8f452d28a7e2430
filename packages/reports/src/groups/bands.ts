import type { Field } from '@harvestql/core';
import { addUnits, referencePeriod, startOf } from '@harvestql/core/reading';
import { keptValue, shortest, type Value } from '../access/field-values.js';
import type { Grouping } from '../results.js';

/** Cuts a line of values into bands, numbered from low to high. */
export interface Bands {
  keyOf(value: Value): string | number;
  /** The band of a value, if it can be counted. */
  indexOf(value: number): number | undefined;
  /** The least value of a band, if an index can keep just that value. */
  start(index: number): number | undefined;
  /** Where values nearly always lie, which spares a search for the least and the greatest. */
  readonly usual?: Extent;
}

export type Extent = readonly [least: number, greatest: number];

type Period = Extract<Grouping, { kind: 'period' }>['period'];

const DAY = 86_400_000;
const A_MONDAY = 4 * DAY;
const MONTHS = { year: 12, quarter: 3, month: 1 };
const OLDEST = 125;
const DAYS = { calendarDays: true };

/** In decimal, where 0.3 is the start of a band of width 0.1. */
export function widthBands(field: Field, width: number): Bands {
  const places = [...Array(16).keys()].find((at) => Number(width.toFixed(at)) === width) ?? 15;
  const [steps, scale] = [Math.round(width * 10 ** places), 10 ** places];
  const edge = (index: number): number => (index * steps) / scale + 0;
  function indexOf(kept: number): number | undefined {
    const value = shortest(field, kept);
    const near = Math.floor(value / width);
    if (!(Math.abs(near * steps) < 2 ** 50)) return undefined;
    return value < edge(near) ? near - 1 : value >= edge(near + 1) ? near + 1 : near;
  }
  function keyOfLarge(value: bigint | number): string | number {
    const [digits = '', exponent = '0'] = Number(value).toExponential().split('e');
    const fraction = digits.split('.')[1]?.length ?? 0;
    const shift = typeof value === 'bigint' ? places : Number(exponent) - fraction + places;
    const whole = typeof value === 'bigint' ? value : BigInt(digits.replace('.', ''));
    const scaled = shift < 0 ? floor(whole, 10n ** BigInt(-shift)) : whole * 10n ** BigInt(shift);
    const low = floor(scaled, BigInt(steps)) * BigInt(steps);
    const key = Number(`${low}e-${places}`);
    if (typeof value === 'number' || Math.abs(key) < 2 ** 53) return key;
    const text = String(low);
    return places === 0 ? text : `${text.slice(0, -places)}.${text.slice(-places)}`;
  }
  return {
    indexOf,
    keyOf(value) {
      if (typeof value === 'bigint') return keyOfLarge(value);
      const index = indexOf(value as number);
      return index === undefined ? keyOfLarge(shortest(field, value as number)) : edge(index);
    },
    start(index) {
      if (field.precision?.includes('int')) return Math.ceil(edge(index)) + 0;
      const kept = keptValue(field, edge(index)) as number;
      return shortest(field, kept) === edge(index) ? kept : undefined;
    },
  };
}

export function periodBands(field: Field, period: Period, timeZone: string): Bands {
  if (period === 'week' || period === 'day') {
    const length = period === 'week' ? 7 * DAY : DAY;
    const firstDay = (index: number): number => A_MONDAY + index * length;
    return dayBands(field, timeZone, {
      indexOf: (day) => Math.floor((day - A_MONDAY) / length),
      firstDay,
      key: (index) => dayText(firstDay(index)),
    });
  }
  const months = MONTHS[period];
  const firstDay = (index: number): number => addUnits(0, index * months, 'M');
  return dayBands(field, timeZone, {
    indexOf(day) {
      const date = new Date(day);
      return Math.floor(((date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth()) / months);
    },
    firstDay,
    key(index) {
      const month = dayText(firstDay(index)).slice(0, -3);
      const quarter = period === 'quarter' ? `-Q${(Number(month.slice(-2)) + 2) / 3}` : '';
      return period === 'month' ? month : month.slice(0, -3) + quarter;
    },
  });
}

/** As in a query: N years old is born on or before the day `now-Ny/d`. The oldest band is lowest. */
export function ageBands(field: Field, width: number, timeZone: string, now: number): Bands {
  const today = referencePeriod({}, {}, DAYS, timeZone)(now).start;
  const lastBirthday = (age: number): number => addUnits(today, -age, 'y');
  const bands = dayBands(field, timeZone, {
    indexOf(day) {
      const years = new Date(today).getUTCFullYear() - new Date(day).getUTCFullYear();
      return -Math.floor((day <= lastBirthday(years) ? years : years - 1) / width);
    },
    firstDay: (index) => lastBirthday((1 - index) * width) + DAY,
    key: (index) => 0 - index * width,
  });
  return { ...bands, usual: [lastBirthday(OLDEST), today] };
}

export function dayText(day: number): string {
  return new Date(day).toISOString().replace('T00:00:00.000Z', '');
}

/** A day is its midnight in UTC. */
interface Calendar {
  indexOf(day: number): number;
  firstDay(index: number): number;
  key(index: number): string | number;
}

function dayBands(field: Field, timeZone: string, calendar: Calendar): Bands {
  const toDay = referencePeriod({}, field, DAYS, timeZone);
  const toInstant = referencePeriod({}, DAYS, field, timeZone);
  const hasNoZone = field.calendarDays || timeZone === 'UTC';
  const indexOf = (instant: number): number =>
    calendar.indexOf(hasNoZone ? startOf(instant, 'd') : toDay(instant).start);
  const keys = new Map<number, string | number>();
  return {
    indexOf: (instant) => (Math.abs(instant) < 1e15 ? indexOf(instant) : undefined),
    keyOf(value) {
      const index = indexOf(value as number);
      if (!keys.has(index)) keys.set(index, calendar.key(index));
      return keys.get(index) as string | number;
    },
    start: (index) => toInstant(calendar.firstDay(index)).start,
  };
}

function floor(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}
