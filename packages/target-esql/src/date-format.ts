import type { Field } from '@harvestql/core';

// QSTR and KQL take no `format`, so a date must be written as the field's mapping reads it.

const DAY = 86_400_000;
const ISO = /^(strict_)?date_optional_time(_nanos)?$/;
const NAMED_PATTERNS: readonly (readonly [RegExp, string])[] = [
  [/^(strict_)?(date|year_month_day)$/, 'uuuu-MM-dd'],
  [/^(strict_)?date_time$/, "uuuu-MM-dd'T'HH:mm:ss.SSSX"],
  [/^(strict_)?date_time_no_millis$/, "uuuu-MM-dd'T'HH:mm:ssX"],
  [/^(strict_)?date_hour_minute_second$/, "uuuu-MM-dd'T'HH:mm:ss"],
  [/^(strict_)?date_hour_minute$/, "uuuu-MM-dd'T'HH:mm"],
  [/^basic_date$/, 'uuuuMMdd'],
];
const TOKEN = /'[^']+'|([a-z])\1*|[^]/gi;

/** A calendar unit of date math. */
export type Unit = 'y' | 'M' | 'd' | 'h' | 'm' | 's';

/**
 * An instant or, with a unit, the period that starts at it.
 * Gives nothing if the field's format is not known, or cannot hold the instant.
 */
export function writeDate(instant: number, field: Field, unit?: Unit): string | undefined {
  // The indices behind one name may differ in their formats.
  if (field.type !== 'date' || field.derivedFrom !== undefined) return undefined;
  const [anchor, seconds] = anchorOf(instant, field.dateFormat ?? 'date_optional_time') ?? [];
  if (anchor === undefined) return undefined;
  const math = (seconds ? `+${seconds}s` : '') + (unit ? `/${unit}` : '');
  return math ? `${anchor}||${math}` : anchor;
}

/** A date that the format reads, and the seconds from it to the instant. */
function anchorOf(instant: number, formats: string): [string, number] | undefined {
  // The engine tries the formats in order, so only the first is sure to read a text as meant.
  const [first = '', ...others] = formats.split('||');
  const iso = new Date(instant).toISOString();
  if (ISO.test(first)) return [instant % DAY === 0 ? iso.slice(0, 10) : iso, 0];
  if (first === 'epoch_millis') return [String(instant), 0];
  if (first === 'epoch_second' && instant % 1000 === 0) return [String(instant / 1000), 0];
  const pattern = NAMED_PATTERNS.find(([name]) => name.test(first))?.[1] ?? first;
  const written = byPattern(iso, pattern);
  if (written && (instant - written.instant) % 1000 === 0) {
    return [written.text, (instant - written.instant) / 1000];
  }
  // No format reads a whole ISO instant as another one.
  return others.some((format) => ISO.test(format)) ? [iso, 0] : undefined;
}

/** The latest date up to `iso` that a pattern of plain numbers can write. */
function byPattern(iso: string, pattern: string): { text: string; instant: number } | undefined {
  const numbers = iso.split(/\D/);
  const kept = ['', '01', '01', '00', '00', '00', '000'];
  const letters = [/^(yyyy|uuuu)$/, /^MM?$/, /^dd?$/, /^HH?$/, /^mm$/, /^ss$/, /^SSS$/];
  const used = new Set<number>();
  let text = '';
  for (const [token] of pattern.matchAll(TOKEN)) {
    const place = letters.findIndex((letter) => letter.test(token));
    if (place >= 0) {
      used.add(place);
      text += kept[place] = numbers[place] ?? '';
    } else if (/^X{1,3}$/.test(token)) text += 'Z';
    else if (/^('[^'|]+'|[-/.:, _])$/.test(token)) text += token.replaceAll("'", '');
    else return undefined;
  }
  const hasNoGap = [...used].every((place) => place < used.size);
  if (!hasNoGap || !(Number(kept[0]) > 0)) return undefined;
  const [year, month, day, hour, minute, second, milli] = kept;
  return {
    text,
    instant: Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}.${milli}Z`),
  };
}
