export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** The digits of each part of a date, as they were written. A month's name becomes its number. */
export interface DateParts {
  readonly year: string;
  readonly month?: string;
  readonly day?: string;
  readonly hour?: string;
  readonly minute?: string;
  readonly second?: string;
  readonly fraction?: string;
  /** `Z`, `+02`, `+0200` or `+02:00`. */
  readonly offset?: string;
}

/** Splits a text by one of a format's expressions. The parts need not make a real date. */
export function dateParts(text: string, expression: RegExp): DateParts | undefined {
  const groups = expression.exec(text)?.groups as (DateParts & { monthName?: string }) | undefined;
  const monthName = groups?.monthName;
  if (!groups || monthName === undefined) return groups;
  const month = MONTH_NAMES.findIndex((name) => name.startsWith(monthName)) + 1;
  return { ...groups, month: String(month) };
}

/** Milliseconds since 1970, or nothing for a day or a time that does not exist. */
export function instantOf(parts: DateParts): number | undefined {
  const month = Number(parts.month ?? 1) - 1;
  const date = new Date(0);
  // Unlike Date.UTC, this takes years below 100 as they are.
  const midnight = date.setUTCFullYear(Number(parts.year), month, Number(parts.day ?? 1));
  // 31 February rolls over into March.
  if (date.getUTCMonth() !== month) return undefined;
  const time = timeOfDay(parts);
  const offset = offsetOf(parts);
  return time === undefined || offset === undefined ? undefined : midnight + time - offset;
}

function timeOfDay({ hour, minute, second, fraction }: DateParts): number | undefined {
  const minutes = Number(minute ?? 0);
  const seconds = Number(second ?? 0);
  const milliseconds = fraction ? Number(fraction.padEnd(3, '0').slice(0, 3)) : 0;
  const time = ((Number(hour ?? 0) * 60 + minutes) * 60 + seconds) * 1000 + milliseconds;
  // 24:00 is the end of the day.
  return minutes < 60 && seconds < 60 && time <= 86_400_000 ? time : undefined;
}

function offsetOf({ offset = 'Z' }: DateParts): number | undefined {
  if (offset === 'Z') return 0;
  const hours = Number(offset.slice(1, 3));
  const minutes = offset.length > 3 ? Number(offset.slice(-2)) : 0;
  if (hours > 23 || minutes > 59) return undefined;
  return (offset.startsWith('-') ? -1 : 1) * (hours * 60 + minutes) * 60_000;
}
