import type { Scalar } from '@harvestql/core';

/** Gives milliseconds since 1970, or nothing for a value that is not in the format. */
type DateReader = (value: Scalar) => number | undefined;

const ISO =
  /^(?<year>\d{4})(?:-(?<month>\d\d)(?:-(?<day>\d\d)(?:T(?<hour>\d\d)(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d{1,9}))?)?)?(?<offset>Z|[+-]\d\d(?::?\d\d)?)?)?)?)?$/;
/** Most dates: those that `Date.parse` reads right as they stand, on a day that their month has. */
const PLAIN_ISO =
  /^\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30))(?:T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3})?Z)?$/;
const ISO_FORMAT =
  /^(?:strict_)?(?:date(?:_optional_time(?:_nanos)?|_time(?:_no_millis)?|_hour(?:_minute(?:_second(?:_millis|_fraction)?)?)?)?|dateOptionalTime|year(?:_month(?:_day)?)?)$/;

const PATTERN_PARTS = new Map(
  Object.entries({
    yyyy: '(?<year>\\d{4})',
    uuuu: '(?<year>\\d{4})',
    MM: '(?<month>\\d\\d)',
    M: '(?<month>\\d\\d?)',
    dd: '(?<day>\\d\\d)',
    d: '(?<day>\\d\\d?)',
    HH: '(?<hour>\\d\\d)',
    H: '(?<hour>\\d\\d?)',
    mm: '(?<minute>\\d\\d)',
    ss: '(?<second>\\d\\d)',
    SSS: '(?<fraction>\\d{3})',
    XXX: '(?<offset>Z|[+-]\\d\\d:\\d\\d)',
    Z: '(?<offset>[+-]\\d{4})',
    "'T'": 'T',
    "'Z'": 'Z',
  }),
);

/** Reads dates in a mapping's format. Gives nothing for a format that it does not know. */
export function dateReader(
  format = 'strict_date_optional_time||epoch_millis',
): DateReader | undefined {
  const readers = format.split('||').map(readerOf);
  if (!readers.every((read) => read !== undefined)) return undefined;
  return (value) => {
    // Some versions take the bare number 1998 for a year, and others for milliseconds.
    if (typeof value === 'number' && readers.length > 1 && /^\d{4}$/.test(String(value))) return;
    return readers.reduce<number | undefined>((found, read) => found ?? read(value), undefined);
  };
}

function readerOf(format: string): DateReader | undefined {
  if (format === 'epoch_millis') return epochReader(1);
  if (format === 'epoch_second') return epochReader(1000);
  if (ISO_FORMAT.test(format)) return readIso;
  const tokens =
    (format === 'basic_date' ? 'yyyyMMdd' : format).match(/'.*?'|([a-z])\1*|./gi) ?? [];
  const parts = tokens.map((token) =>
    /^[-/.: ]$/.test(token) ? `[${token}]` : PATTERN_PARTS.get(token),
  );
  const names = parts.flatMap((part) => part?.match(/<\w+>/g) ?? []);
  const isKnown = !parts.includes(undefined) && new Set(names).size === names.length;
  return isKnown && names.includes('<year>')
    ? patternReader(new RegExp(`^${parts.join('')}$`))
    : undefined;
}

const readAnyIso = patternReader(ISO);

function readIso(value: Scalar): number | undefined {
  return typeof value === 'string' && PLAIN_ISO.test(value) ? Date.parse(value) : readAnyIso(value);
}

function epochReader(unit: number): DateReader {
  return (value) =>
    /^-?\d+(\.\d+)?$/.test(String(value)) ? Math.floor(Number(value) * unit) : undefined;
}

function patternReader(pattern: RegExp): DateReader {
  return (value) => {
    const groups = pattern.exec(String(value))?.groups;
    if (!groups) return undefined;
    const { year, month = '1', day = '1', hour = '0', minute = '0', second = '0' } = groups;
    const { fraction = '', offset = 'Z' } = groups;
    const two = (digits: string): string => digits.padStart(2, '0');
    const date = `${year}-${two(month)}-${two(day)}`;
    const time = `${two(hour)}:${two(minute)}:${two(second)}.${fraction.padEnd(3, '0').slice(0, 3)}`;
    const zone = offset.replace(/^([+-]\d\d):?(\d\d)?$/, (_, h, m = '00') => `${h}:${m}`);
    const instant = Date.parse(`${date}T${time}${zone}`);
    // Date.parse rolls 31 February over into March.
    const isReal = !Number.isNaN(instant) && new Date(date).toISOString().startsWith(date);
    return isReal ? instant : undefined;
  };
}
