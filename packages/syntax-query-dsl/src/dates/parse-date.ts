import { quote } from '@harvestql/core/support';
import { dateParts, parseFormats, type CalendarFormat } from '@harvestql/date-formats';
import { since, upTo } from '../reading/engines.js';
import type { Place } from '../reading/place.js';

export interface CountedDate {
  readonly kind: 'counted';
  readonly millis: number;
  /** What it was counted in, in milliseconds. */
  readonly unit: number;
}

export interface NamedDate {
  readonly kind: 'named';
  /** As fine as it was written, but at least a day: engines round no further. */
  readonly iso: string;
  /** The longer unit that it names, if it has no day. */
  readonly lacksDay?: 'y' | 'M';
}

export type ParsedDate = CountedDate | NamedDate;

/** Reads a date by the first of the formats that fits. Gives nothing if none does. */
export function parseDate(text: string, formats: string, place: Place): ParsedDate | undefined {
  for (const format of parseFormats(formats)) {
    const date =
      format.kind === 'epoch'
        ? sinceEpoch(text, format.unit, place)
        : byPattern(text, format, place);
    if (date) return date;
  }
  return undefined;
}

function sinceEpoch(text: string, unit: number, place: Place): ParsedDate | undefined {
  if (/^-?\d+\.\d+$/.test(text)) place.refuse('Versions differ on a fraction in a count of time.');
  if (!/^-?\d+$/.test(text)) return undefined;
  return { kind: 'counted', millis: Number(text) * unit, unit };
}

function byPattern(text: string, format: CalendarFormat, place: Place): ParsedDate | undefined {
  const { expressions } = format;
  if (!expressions) {
    return place.refuse(
      `Dates in the format ${quote(format.written)} cannot be read here.`,
      'Write the date in ISO 8601, in a "range" with "format": "strict_date_optional_time".',
    );
  }
  let parts = dateParts(text, expressions.strict);
  if (!parts) {
    parts = dateParts(text, expressions.loose);
    if (!parts || !place.on(upTo(6), 'a number in a date needs no leading zero')) return undefined;
  }
  if (format.hasWeekYear && place.on(since(7), 'YYYY is the year of the week')) {
    place.refuse(
      'From version 7 on, YYYY is the year of the week, and the day is lost.',
      'Use yyyy.',
    );
  }
  const { year, month, day, hour, minute, second, fraction, offset = '' } = parts;
  if (!/^\d{4}$/.test(year)) place.refuse(`This format reads ${quote(year)} as a year.`);
  if (/[1-9]/.test(fraction?.slice(3) ?? '')) place.refuse('This is finer than a millisecond.');
  const two = (digits: string | number): string => String(digits).padStart(2, '0');
  const date = [year, two(month ?? 1), two(day ?? 1)].join('-');
  const time = [hour, minute, second].flatMap((part) => (part ? two(part) : [])).join(':');
  const millis = fraction ? `.${fraction.padEnd(3, '0').slice(0, 3)}` : '';
  return {
    kind: 'named',
    iso: `${date}${time && `T${time}`}${millis}${offset}`,
    lacksDay: day ? undefined : month ? 'M' : 'y',
  };
}
