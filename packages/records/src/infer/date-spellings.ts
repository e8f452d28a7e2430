import {
  isoText,
  readSpelledDate,
  withMonthFirst,
  type SpelledDate,
} from '@harvestql/core/support';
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

const DAY = String.raw`(?!0000)\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const HOUR = String.raw`(?:[01]\d|2[0-3])`;
const OFFSET = String.raw`(?:Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)`;
const TIME_AFTER_T = String.raw`T${HOUR}(?::[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?)?${OFFSET}?`;
const TIME_AFTER_SPACE = String.raw` ${HOUR}:[0-5]\d(?::[0-5]\d(?:\.\d{3})?)?`;
const ISO_DATE = new RegExp(`^${DAY}(?:${TIME_AFTER_T}|${TIME_AFTER_SPACE})?$`);
const ISO_MONTH = /^[12]\d{3}-(?:0[1-9]|1[0-2])$/;

/** A date without a `T` is as long as its pattern. */
const PATTERNS_BY_LENGTH = new Map(
  ['yyyy-MM-dd', 'yyyy-MM-dd HH:mm', 'yyyy-MM-dd HH:mm:ss', 'yyyy-MM-dd HH:mm:ss.SSS'].map(
    (pattern) => [pattern.length, pattern],
  ),
);

/** The mapping's format under which every engine reads the text as it stands, if there is one. */
export function indexFormatOf(text: string): string | undefined {
  if (text[4] !== '-') return undefined;
  if (text.length === 7) return ISO_MONTH.test(text) ? 'yyyy-MM' : undefined;
  if (!ISO_DATE.test(text) || !isInItsMonth(text)) return undefined;
  return text[10] === 'T' ? 'strict_date_optional_time' : PATTERNS_BY_LENGTH.get(text.length);
}

function isInItsMonth(iso: string): boolean {
  const day = iso.slice(8, 10);
  if (day <= '28') return true;
  // Day 0 of the next month is the last of this one.
  const last = new Date(Date.UTC(Number(iso.slice(0, 4)), Number(iso.slice(5, 7)), 0));
  return Number(day) <= last.getUTCDate();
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
