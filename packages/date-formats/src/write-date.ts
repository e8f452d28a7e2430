import { parseFormats, type CalendarFormat, type DateFormat } from './formats.js';
import { instantOf, type DateParts } from './parts.js';
import { PARTS, type Part, type Token } from './pattern.js';

export interface WrittenDate {
  readonly text: string;
  /** From the date that was written to the instant that was asked for. */
  readonly secondsShort: number;
}

const DAY = 86_400_000;
/** Literals that a pattern is sure to take as they stand. A bar would start date math. */
const PLAIN_LITERAL = /^[^|]+$/;

/**
 * Writes an instant as a field's format reads it. A coarser format gives the latest date before
 * it: by `dd/MM/yyyy`, a minute past midnight is `05/04/2003`, and 60 seconds short. Gives nothing
 * if the format is not known, or if a part of a second would be lost.
 */
export function writeDate(instant: number, format?: string): WrittenDate | undefined {
  // The engine tries the formats in order, so only the first is sure to read a text as meant.
  const [first, ...others] = parseFormats(format);
  const written = first && writeBy(first, instant);
  if (written && Number.isInteger(written.secondsShort)) return written;
  // No format reads a whole ISO instant as another one.
  return others.some(takesAnyIsoDate) ? exactly(new Date(instant).toISOString()) : undefined;
}

function writeBy(format: DateFormat, instant: number): WrittenDate | undefined {
  if (format.kind === 'epoch') {
    return instant % format.unit === 0 ? exactly(String(instant / format.unit)) : undefined;
  }
  if (!takesAnyIsoDate(format)) return writeByPattern(format, instant);
  const iso = new Date(instant).toISOString();
  return exactly(instant % DAY === 0 ? iso.slice(0, 10) : iso);
}

function writeByPattern(format: CalendarFormat, instant: number): WrittenDate | undefined {
  const iso = new Date(instant).toISOString();
  const hasPlainYear = /^(?!0000)\d{4}-/.test(iso);
  if (!format.expressions || format.hasWeekYear || !hasPlainYear) return undefined;
  const numbers = iso.split(/\D/);
  const parts: Partial<Record<Part, string>> = {};
  let text = '';
  for (const token of format.tokens) {
    if (!canWrite(token, format)) return undefined;
    if (token.kind === 'number') {
      parts[token.part] = numbers[PARTS.indexOf(token.part)];
      text += parts[token.part];
    } else text += token.kind === 'literal' ? token.text : 'Z';
  }
  const written = instantOf(parts as DateParts);
  return written === undefined ? undefined : { text, secondsShort: (instant - written) / 1000 };
}

function canWrite(token: Token, { named }: CalendarFormat): boolean {
  switch (token.kind) {
    case 'number':
      return token.part !== 'fraction' || token.letters === 'SSS' || named !== undefined;
    case 'literal':
      return PLAIN_LITERAL.test(token.text);
    case 'offset':
      // The letter Z does not take "Z" on every version.
      return token.letters.startsWith('X');
    case 'month-name':
    case 'unknown':
      return false;
  }
}

function takesAnyIsoDate(format: DateFormat): boolean {
  return format.kind === 'calendar' && format.named?.hasOptionalParts === true;
}

function exactly(text: string): WrittenDate {
  return { text, secondsShort: 0 };
}
