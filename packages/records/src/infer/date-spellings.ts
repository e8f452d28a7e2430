import {
  isoText,
  readSpelledDate,
  withMonthFirst,
  type SpelledDate,
} from '@harvestql/core/support';
import { indexFormatOf } from '@harvestql/date-formats';
import type { ReadingOptions } from '../record-set.js';

export type DateOrder = NonNullable<ReadingOptions['dateOrder']>;

/** A date that is not in ISO 8601, converted to it. */
export interface ConvertedDate {
  /** Under each order that makes it a real date. */
  readonly 'day-first': string | undefined;
  readonly 'month-first': string | undefined;
  readonly hasShortYear: boolean;
  /** Dates with dots are written day first everywhere. */
  readonly hasDots: boolean;
}

/** Converts a date such as `1/31/24 2:30 PM`. A year of two digits is the first from `firstYear` on. */
export function convertDate(text: string, firstYear = 1930): ConvertedDate | undefined {
  const spelled = readSpelledDate(text);
  if (spelled?.day === undefined || spelled.mayBeCode) return undefined;
  const { month, day, time, separator } = spelled;
  const hasShortYear = spelled.year.length === 2;
  const year = hasShortYear ? fullYear(Number(spelled.year), firstYear) : spelled.year;
  const fullTime = time && { ...time, seconds: time.seconds ?? '00' };
  const date: SpelledDate = { year, month, day, time: fullTime };
  const dayFirst = isoIfReal(date);
  const monthFirst = separator === undefined ? dayFirst : isoIfReal(withMonthFirst(date));
  if (dayFirst === undefined && monthFirst === undefined) return undefined;
  return {
    'day-first': dayFirst,
    'month-first': monthFirst,
    hasShortYear,
    hasDots: separator === '.',
  };
}

/** Converts `20240131`, which only the name of its column tells from a number. */
export function convertCompactDate(text: string): string | undefined {
  const date = /^[12]\d{7}$/.test(text) ? readSpelledDate(text) : undefined;
  return date && isoIfReal(date);
}

/** From 1930 on, 48 is 1948 and 12 is 2012. */
function fullYear(shortYear: number, firstYear: number): string {
  const yearsLater = (shortYear - (firstYear % 100) + 100) % 100;
  return String(firstYear + yearsLater);
}

function isoIfReal(date: SpelledDate): string | undefined {
  if (date.month > 12) return undefined;
  const iso = isoText(date);
  return indexFormatOf(iso) === undefined ? undefined : iso;
}
