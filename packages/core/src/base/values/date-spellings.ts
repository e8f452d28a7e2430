// Dates as people write them, which the language itself does not take. Hints, the one-line syntax
// and tables all read them here.

/** The parts of a date such as `3 April 2003` or `1/31/24 2:30 PM`. They need not make a real day. */
export interface SpelledDate {
  /** Two digits or four. */
  readonly year: string;
  readonly month: number;
  readonly day: number | undefined;
  /**
   * Set if the numbers do not show their order, as in `03.04.2003`. The first is then in `day`, and
   * may be the month.
   */
  readonly separator?: string;
  /** A code or a version could look the same: `20030403`, `2003.04-3` or `1.2.10`. */
  readonly mayBeCode?: boolean;
  readonly time?: SpelledTime;
}

export interface SpelledTime {
  /** `14:30`, on a clock of 24 hours. */
  readonly hourAndMinute: string;
  /** `05` or `05.25`. */
  readonly seconds: string | undefined;
  /** As in ISO 8601, or empty. */
  readonly offset: string;
}

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );
const LONGEST = 60;
const START_OF_DATE = /^(?:\d|[a-z]{3,9}[\s,./-]+\d)/i;
/** SAS puts a colon before the time: `03APR2003:14:30`. */
const TIME =
  /(?:[ ,T]+|(?<=[a-z]\d{4}):)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})([/.-])(\d\d?)(?:([/.-])(\d\d?))?$/;
const YEAR_LAST = /^(\d\d?)([/.-]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th)?[\s./-]*(?:of\s+)?([a-z]{3,})[\s,./-]*(\d{4}|\d\d)$/i;
const NAME_AND_DAY = /^([a-z]{3,})[\s,./-]+(?:(\d\d?)(?:st|nd|rd|th)?[\s,/-]+)?(\d{4}|\d\d)$/i;

export function readSpelledDate(text: string): SpelledDate | undefined {
  if (text.length > LONGEST || !START_OF_DATE.test(text)) return undefined;
  const clock = text.includes(':') ? TIME.exec(text) : null;
  if (!clock) return readDay(text);
  const date = readDay(text.slice(0, clock.index));
  const time = readTime(clock);
  return date?.day === undefined || !time ? undefined : { ...date, time };
}

/**
 * What a date such as `2003/04/03` or `3 April 2003` may mean, in ISO 8601. `03.04.2003` may mean
 * two days, and other text none.
 */
export function isoSpellings(text: string): string[] {
  const date = readSpelledDate(text);
  if (date?.year.length !== 4) return [];
  // With slashes, the language has the day first.
  const hasTwoOrders = date.separator !== undefined && date.separator !== '/';
  const readings = hasTwoOrders ? [date, withMonthFirst(date)] : [date];
  const possible = readings.filter(
    ({ month, day = 1 }) => month >= 1 && month <= 12 && day >= 1 && day <= 31,
  );
  return [...new Set(possible.map(isoText))];
}

/** The other reading of a date that has a `separator`. */
export function withMonthFirst({ year, month, day = 0, time }: SpelledDate): SpelledDate {
  return { year, month: day, day: month, time };
}

/** In ISO 8601, as fine as it was written. */
export function isoText({ year, month, day, time }: SpelledDate): string {
  const date = `${year}-${twoDigits(month)}${day === undefined ? '' : `-${twoDigits(day)}`}`;
  if (!time) return date;
  return `${date}T${time.hourAndMinute}${time.seconds ? `:${time.seconds}` : ''}${time.offset}`;
}

function readDay(text: string): SpelledDate | undefined {
  return readYearFirst(text) ?? readYearLast(text) ?? readWithName(text) ?? readCompact(text);
}

function readYearFirst(text: string): SpelledDate | undefined {
  const [, year, first, month, second = first, day] = YEAR_FIRST.exec(text) ?? [];
  if (year === undefined) return undefined;
  return { year, month: Number(month), day: optionalNumber(day), mayBeCode: first !== second };
}

function readYearLast(text: string): SpelledDate | undefined {
  const [, day, separator, month, year] = YEAR_LAST.exec(text) ?? [];
  if (year === undefined) return undefined;
  const mayBeCode = year.length === 2 && separator !== '/' && text.length < 'dd.mm.yy'.length;
  return { year, month: Number(month), day: Number(day), separator, mayBeCode };
}

function readWithName(text: string): SpelledDate | undefined {
  const dayFirst = DAY_AND_NAME.exec(text);
  const found = dayFirst ?? NAME_AND_DAY.exec(text);
  if (!found) return undefined;
  const [, first, second, year = ''] = found;
  const [day, name = ''] = dayFirst ? [first, second] : [second, first];
  const month = MONTHS.findIndex((each) => each.startsWith(name.toLowerCase())) + 1;
  return month === 0 ? undefined : { year, month, day: optionalNumber(day) };
}

function readCompact(text: string): SpelledDate | undefined {
  const [, year, month, day] = COMPACT.exec(text) ?? [];
  if (year === undefined) return undefined;
  return { year, month: Number(month), day: Number(day), mayBeCode: true };
}

/** Gives nothing for a time that contradicts itself, such as `13:30 AM`. */
function readTime(found: RegExpExecArray): SpelledTime | undefined {
  const [, hours, minute, seconds, amOrPm, offset = ''] = found;
  const written = Number(hours);
  const half = amOrPm?.toLowerCase();
  if (half === 'am' && written > 12) return undefined;
  const isOnClockOf12 = half !== undefined && written <= 12;
  const hour = isOnClockOf12 ? (written % 12) + (half === 'pm' ? 12 : 0) : written;
  return {
    hourAndMinute: `${twoDigits(hour)}:${minute}`,
    seconds: seconds?.replace(',', '.'),
    offset: /^[a-z]/i.test(offset) ? 'Z' : offset,
  };
}

function optionalNumber(digits: string | undefined): number | undefined {
  return digits === undefined ? undefined : Number(digits);
}

function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : `${number}`;
}
