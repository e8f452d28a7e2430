import type { Field } from '../base/query/field.js';
import { NO_ZONE, periodIn } from '../base/values/calendar-days.js';
import type { TimeContext } from '../base/values/clock.js';
import { DAY } from '../base/values/time-zone.js';
import { BadValue } from '../base/diagnostics/bad-value.js';

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** Escaped, so that a value cannot pass for a line of the outline. */
export function showValue(value: unknown): string {
  if (Array.isArray(value)) return value.map(showValue).join(', ');
  return String(JSON.stringify(value)).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function showName(name: string): string {
  return /^[\p{L}\p{N}_.@$-]+$/u.test(name) ? name : showValue(name);
}

export function showPeriod(
  value: unknown,
  field: Field,
  time: TimeContext,
): { first: string; last: string } | undefined {
  if (typeof value !== 'string' && typeof value !== 'number') return undefined;
  try {
    const { start, end } = periodIn(field, value, time);
    const zone = field.calendarDays ? NO_ZONE : time.timeZone;
    const isMidnight = (instant: number): boolean => (instant + zone.offsetAt(instant)) % DAY === 0;
    const wholeDays = isMidnight(start) && isMidnight(end);
    const show = (instant: number): string => {
      const wall = new Date(instant + zone.offsetAt(instant));
      const day = `${wall.getUTCDate()} ${MONTHS[wall.getUTCMonth()]} ${wall.getUTCFullYear()}`;
      return `${day}${wholeDays ? '' : ` ${wall.toISOString().slice(-13, -1)}`} (${zone.name})`;
    };
    return { first: show(start), last: show(end - 1) };
  } catch (thrown) {
    if (thrown instanceof BadValue) return undefined;
    throw thrown;
  }
}
