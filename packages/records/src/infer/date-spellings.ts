import type { ReadingOptions } from '../record-set.js';

export type DateOrder = NonNullable<ReadingOptions['dateOrder']>;

/** A date in a spelling that an index is not asked to read. */
export interface SpelledDate {
  /** As ISO 8601, under each order that makes it a real date. */
  readonly 'day-first': string | undefined;
  readonly 'month-first': string | undefined;
  readonly hasShortYear: boolean;
  /** Dates with dots are written day first everywhere. */
  readonly hasDots: boolean;
}

const CLOCK = '(?:[01]\\d|2[0-3])';
const ISO = new RegExp(
  `^\\d{4}-\\d\\d-\\d\\d(?:$|T${CLOCK}(?::[0-5]\\d(?::[0-5]\\d(?:\\.\\d{1,9})?)?)?(?:Z|[+-](?:0\\d|1[0-4])(?::?[0-5]\\d)?)?$| ${CLOCK}:[0-5]\\d(?::[0-5]\\d(?:\\.\\d{3})?)?$)`,
);
const FORMATS_BY_LENGTH = new Map(
  ['', ' HH:mm', ' HH:mm:ss', ' HH:mm:ss.SSS'].map((time) => [
    10 + time.length,
    `yyyy-MM-dd${time}`,
  ]),
);
const TIME =
  /(?:T|,? +|(?<=[a-z]\d{4}):)(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)? ?([ap]m)? ?(Z|UTC|GMT|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[- /]?([a-z]{3,9})\.?,?[- /]?(\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3,9})\.?[- ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[- ])(\d{4}|\d\d)$/i;
const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const LONGEST_DATE = 48;

/** The format under which every engine reads the text as it stands, if it is such a date. */
export function indexFormatOf(text: string): string | undefined {
  if (text[4] !== '-') return undefined;
  if (text.length === 7) return /^[12]\d{3}-(?:0[1-9]|1[0-2])$/.test(text) ? 'yyyy-MM' : undefined;
  if (!ISO.test(text) || !isReal(digitsAt(text, 0, 4), digitsAt(text, 5, 7), digitsAt(text, 8, 10)))
    return undefined;
  return text[10] === 'T' ? 'strict_date_optional_time' : FORMATS_BY_LENGTH.get(text.length);
}

/** Every date of every record comes through here, and this makes no string. */
function digitsAt(text: string, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) number = 10 * number + text.charCodeAt(at) - 48;
  return number;
}

export function readSpelledDate(text: string, firstYear = 1930): SpelledDate | undefined {
  if (text.length < 6 || text.length > LONGEST_DATE || !/^(?:\d|[a-z]+\.?[- ]\d)/i.test(text)) {
    return undefined;
  }
  const clock = text.includes(':') ? TIME.exec(text) : null;
  const time = clock ? isoTime(clock) : '';
  const parts = partsOf(clock ? text.slice(0, clock.index) : text);
  if (time === undefined || !parts) return undefined;
  const { year, month, day, separator } = parts;
  const hasShortYear = year.length === 2;
  const fullYear = hasShortYear ? firstYear + ((+year + 100 - (firstYear % 100)) % 100) : +year;
  const iso = (m: number, d: number): string | undefined =>
    isReal(fullYear, m, d) ? `${pad(fullYear, 4)}-${pad(m)}-${pad(d)}${time}` : undefined;
  const dayFirst = iso(month, day);
  const monthFirst = separator === undefined ? dayFirst : iso(day, month);
  if (dayFirst === undefined && monthFirst === undefined) return undefined;
  return {
    'day-first': dayFirst,
    'month-first': monthFirst,
    hasShortYear,
    hasDots: separator === '.',
  };
}

interface Parts {
  readonly year: string;
  readonly month: number;
  readonly day: number;
  /** Set if the day and the month may be the other way round. */
  readonly separator?: string;
}

function partsOf(date: string): Parts | undefined {
  let found: string[] | null;
  if ((found = YEAR_FIRST.exec(date))) {
    return { year: found[1] as string, month: Number(found[3]), day: Number(found[4]) };
  }
  if ((found = YEAR_LAST.exec(date))) {
    const [, day, separator, month, year = ''] = found;
    // 1.2.10 is a version.
    if (year.length === 2 && separator !== '/' && date.length < 8) return undefined;
    return { year, month: Number(month), day: Number(day), separator };
  }
  if ((found = DAY_AND_NAME.exec(date))) {
    return { year: found[3] as string, month: monthNamed(found[2]), day: Number(found[1]) };
  }
  if (!(found = NAME_AND_DAY.exec(date))) return undefined;
  return { year: found[3] as string, month: monthNamed(found[1]), day: Number(found[2]) };
}

function monthNamed(name = ''): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function isoTime([, hours, minute, second, fraction, half, zone = '']: string[]):
  string | undefined {
  const written = Number(hours);
  if (written > (half ? 12 : 23)) return undefined;
  const hour = half ? (written % 12) + (/p/i.test(half) ? 12 : 0) : written;
  const seconds = `${second ?? '00'}${fraction ? `.${fraction}` : ''}`;
  return `T${pad(hour)}:${minute}:${seconds}${/^[a-z]/i.test(zone) ? 'Z' : zone}`;
}

function isReal(year: number, month: number, day: number): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const days = month === 2 ? (isLeap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  return year >= 1 && month >= 1 && month <= 12 && day >= 1 && day <= days;
}

function pad(number: number, length = 2): string {
  return String(number).padStart(length, '0');
}
