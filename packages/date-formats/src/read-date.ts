import type { Expressions } from './expressions.js';
import { parseFormats, type CalendarFormat, type DateFormat } from './formats.js';
import { dateParts, instantOf, type DateParts } from './parts.js';

type Value = string | number | boolean;

/** Gives milliseconds since 1970, or nothing for a value that is not in the format. */
type DateReader = (value: Value) => number | undefined;

export interface ReadDate {
  /** Milliseconds since 1970. */
  readonly instant: number;
  /** The digits after those of the milliseconds, which only a `date_nanos` field keeps. */
  readonly finerDigits: string;
  /** Absent for a count since 1970. */
  readonly parts?: DateParts;
}

/** Stands for a date that an engine may read, but not as an instant that is certain here. */
const UNCERTAIN: ReadDate = { instant: NaN, finerDigits: '' };
/** Most dates need no splitting: `Date.parse` is right for these, on a day that every year has. */
const PLAIN_ISO =
  /^\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z)?$/;
const EPOCH_COUNT = /^(-?\d+)(?:\.(\d+))?$/;

/**
 * Reads a record's dates as an index does. Gives nothing for a format that it does not know.
 *
 * A named ISO format takes every ISO 8601 date here, as versions differ in how much they let pass.
 * With `mustFit` it takes only its own form. That is for a field with `ignore_malformed`, whose
 * index may hold the record without the date.
 */
export function dateReader(format?: string, mustFit = false): DateReader | undefined {
  const formats = parseFormats(format);
  if (!formats.every(isKnown)) return undefined;
  const read: DateReader = (value) => readByFormats(value, formats, mustFit)?.instant;
  const [first] = formats;
  const iso = first?.kind === 'calendar' && first.named?.isIso && first.expressions?.strict;
  if (!iso) return read;
  return (value) =>
    typeof value === 'string' && PLAIN_ISO.test(value) && iso.test(value)
      ? Date.parse(value)
      : read(value);
}

/** All that is known of a value that `dateReader` reads. */
export function readDate(value: Value, format?: string): ReadDate | undefined {
  const formats = parseFormats(format);
  return formats.every(isKnown) ? readByFormats(value, formats, false) : undefined;
}

/** Engines differ on `YYYY`, and on whether `MMMM` is "April" or "Apr". */
function isKnown(format: DateFormat): boolean {
  if (format.kind === 'epoch') return true;
  const hasFullNames = format.tokens.some(
    (token) => token.kind === 'month-name' && token.letters === 'MMMM',
  );
  return format.expressions !== undefined && !format.hasWeekYear && !hasFullNames;
}

/**
 * An engine takes the first format that fits, but versions differ on what fits. So each format
 * that may take the value is asked, up to the first that surely does, and they must agree.
 *
 * By `yyyy-MM-dd||yyyy-d-M`, 2003-04-05 is 5 April on every version. 2003-4-5 is not read: version
 * 6 lets it pass the first format, as 5 April, and version 7 goes on to the second, for 4 May.
 */
function readByFormats(
  value: Value,
  formats: readonly DateFormat[],
  mustFit: boolean,
): ReadDate | undefined {
  const text = String(value);
  // Some versions take the bare number 1998 for a year, and others for milliseconds.
  if (typeof value === 'number' && formats.length > 1 && /^\d{4}$/.test(text)) return undefined;
  let possible: ReadDate | undefined;
  let isIso = false;
  for (const format of formats) {
    const { date, isCertain } = readBy(format, text);
    // From version 7 on, a date that does not exist goes on to the next format. Before, it fails.
    if (!date && isCertain && mustFit) return undefined;
    if (!date) continue;
    if (date === UNCERTAIN || (possible && possible.instant !== date.instant)) return undefined;
    if (isCertain) return date;
    possible = date;
    isIso ||= format.kind === 'calendar' && format.named?.isIso === true;
  }
  return isIso && !mustFit ? possible : undefined;
}

/** `isCertain` says that the text has a form which every version takes. */
function readBy(format: DateFormat, text: string): { date?: ReadDate; isCertain: boolean } {
  if (format.kind === 'epoch') {
    const date = readCount(text, format.unit);
    return { date, isCertain: date !== undefined };
  }
  const { strict, loose, widest, offset } = format.expressions as Expressions;
  const strictParts = dateParts(text, strict);
  const parts = strictParts ?? dateParts(text, widest);
  if (!parts) return { isCertain: false };
  const isCertain =
    strictParts !== undefined &&
    (loose === strict || loose.test(text)) &&
    (offset?.test(parts.offset ?? '') ?? true) &&
    !hasOddTime(parts, format);
  return { date: fromParts(parts), isCertain };
}

/** Only some versions take 24:00, or an offset straight after the hour without `strict_`. */
function hasOddTime({ hour, minute, offset }: DateParts, { named }: CalendarFormat): boolean {
  return (
    hour === '24' || (offset !== undefined && minute === undefined && named?.isStrict === false)
  );
}

function fromParts(parts: DateParts): ReadDate | undefined {
  if (!/^\d{4}$/.test(parts.year)) return UNCERTAIN;
  const instant = instantOf(parts);
  if (instant === undefined) return undefined;
  return { instant, finerDigits: parts.fraction?.slice(3) ?? '', parts };
}

/** Moves the decimal point in the text, since 1.005 * 1000 is less than 1005 in floating point. */
function readCount(text: string, unit: number): ReadDate | undefined {
  const [, whole, fraction = ''] = EPOCH_COUNT.exec(text) ?? [];
  if (whole === undefined) return undefined;
  // Engines differ on which way the fraction of a negative count points.
  if (whole.startsWith('-') && /[1-9]/.test(fraction)) return UNCERTAIN;
  const places = Math.log10(unit);
  const instant = Number(whole + fraction.padEnd(places, '0').slice(0, places));
  return { instant, finerDigits: fraction.slice(places) };
}
