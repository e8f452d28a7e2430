import type { Scalar } from '../condition/draft.js';
import type { Problem } from '../diagnostics/diagnostic.js';
import type { Field } from '../query/field.js';
import { quote } from '../support/wording.js';
import { startOf } from './calendar.js';
import type { TimeContext } from './clock.js';
import { isRelativeDate, readPeriod, type Period } from './period.js';
import { DAY, type TimeZone } from './time-zone.js';
import { BadValue } from '../diagnostics/bad-value.js';

/** An index keeps a day as its midnight in UTC. */
export const NO_ZONE: TimeZone = { name: 'calendar day', offsetAt: () => 0 };

const OFFSET = /^(\d{4}-\d\d-\d\d(?:[T ][\d:.,]+)?)(?:Z|[+-]\d\d(?::?\d\d)?)$/i;

/** The instants that a value stands for in a field, as the index keeps them. */
export function periodIn(field: Field, value: Scalar, time: TimeContext): Period {
  if (field.calendarDays) return readDays(value, time);
  const period = readPeriod(value, time);
  if (field.daysIn === undefined) return period;
  const { timeZone: zone } = time;
  if (zone.offsetAt(period.start) === 0 && zone.offsetAt(period.end) === 0) return period;
  throw new BadValue(daysAndInstants(field, zone));
}

export function daysAndInstants({ path, daysIn }: Field, zone: TimeZone): Problem {
  return {
    code: 'conflicting-field',
    message: `The field ${quote(path)} holds calendar days in ${daysIn} and instants elsewhere, which differ in ${zone.name}.`,
    hint: 'If it holds days everywhere, name it in calendarDays. Or query those indices apart.',
  };
}

function readDays(value: Scalar, time: TimeContext): Period {
  const zoneless = { clock: time.clock, timeZone: NO_ZONE };
  // Reading it as it stands finds its faults, such as an offset that does not exist.
  const local = readPeriod(value, isRelativeDate(value) ? time : zoneless);
  if (!isRelativeDate(value)) {
    const written = String(value).trim().replace(OFFSET, '$1');
    return readPeriod(written, zoneless);
  }
  const dayOf = (instant: number): number =>
    startOf(instant + time.timeZone.offsetAt(instant), 'd');
  return { start: dayOf(local.start), end: dayOf(local.end - 1) + DAY };
}
