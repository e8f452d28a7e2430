import type { Problem } from '../diagnostics/diagnostic.js';
import { readPeriod, type Period } from './period.js';
import { timeZoneNamed, type TimeZone } from './time-zone.js';
import { BadValue } from '../diagnostics/bad-value.js';

let lastZone: TimeZone | undefined;

/** The period that a date of the language stands for. Throws a `SetupError` for an unknown zone. */
export function dateSpan(date: string, now: number, zone: string): Period | Problem {
  const timeZone = (lastZone = lastZone?.name === zone ? lastZone : timeZoneNamed(zone));
  try {
    return readPeriod(date, { clock: { now: () => new Date(now) }, timeZone });
  } catch (thrown) {
    if (thrown instanceof BadValue) return thrown.problem;
    throw thrown;
  }
}
