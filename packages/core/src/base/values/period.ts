import type { Scalar } from '../condition/draft.js';
import { either, quote } from '../support/wording.js';
import { addUnits, daysInMonth, startOf, UNIT_LENGTH, wallDate, type Unit } from './calendar.js';
import type { TimeContext } from './clock.js';
import { isoSpellings } from './date-spellings.js';
import {
  firstInstantFrom,
  fixedZone,
  HOUR,
  instantsShowing,
  MINUTE,
  type TimeZone,
} from './time-zone.js';
import { BadValue } from '../diagnostics/bad-value.js';

/** In milliseconds since 1970. The end is exclusive. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

const DAY_FIRST = /^(\d{1,2})\/(\d{1,2})\/(\d+)$/;
const ISO =
  /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d)(?::(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)?)?(Z|[+-]\d\d(?::?\d\d)?)?)?)?$/i;
const RELATIVE = /^now((?:[+-]\d{1,9}[yMwdhHms]){0,8})(?:\/([yMwdhHms]))?$/;
const FORMS = 'Write 1998, 15/06/1998, 1998-06, 1998-06-15, 1998-06-15T14:00:00Z or now-18y/d.';

export function isRelativeDate(value: Scalar): boolean {
  return RELATIVE.test(String(value).trim().replace(/^now/i, 'now'));
}

export function readPeriod(value: Scalar, time: TimeContext): Period {
  const text = String(value).trim();
  if (/^now/i.test(text)) return readRelative(text, time);
  const iso = ISO.exec(text);
  if (iso) return readIso(text, iso, time.timeZone);
  const [, day, month, year] = DAY_FIRST.exec(text) ?? [];
  if (year === undefined) throw notADate(text, 'it has none of the known forms', respelt(text));
  if (year.length !== 4) throw notADate(text, 'the year needs four digits', FORMS);
  if (Number(month) > 12 && Number(day) <= 12) {
    const hint = `The day comes first. Did you mean "${month}/${day}/${year}"?`;
    throw notADate(text, `there is no month ${month}`, hint);
  }
  const wall = checkedDate(text, Number(year), Number(month), Number(day));
  return calendarPeriod(wall, 'd', time.timeZone);
}

function respelt(text: string): string {
  const spellings = isoSpellings(text).map(quote);
  return spellings.length > 0 ? `Write ${either(spellings)}.` : FORMS;
}

function readIso(text: string, parts: RegExpExecArray, ownZone: TimeZone): Period {
  const [, year, month, day, hour, minute, second, fraction, offset] = parts;
  const zone = offset === undefined ? ownZone : fixedZone(offset);
  if (!zone) throw notADate(text, `there is no offset ${offset}`);
  const date = checkedDate(text, Number(year), Number(month ?? 1), Number(day ?? 1));
  if (hour === undefined) return calendarPeriod(date, day ? 'd' : month ? 'M' : 'y', zone);

  if (Number(hour) > 23 || Number(minute ?? 0) > 59 || Number(second ?? 0) > 59) {
    throw notADate(text, 'there is no such time of day');
  }
  if (fraction && fraction.length > 3) throw notADate(text, 'it is finer than a millisecond');
  const seconds = Number(second ?? 0) * 1000 + Number(fraction?.padEnd(3, '0') ?? 0);
  const wall = date + Number(hour) * HOUR + Number(minute ?? 0) * MINUTE + seconds;
  const [start, again] = instantsShowing(wall, zone);
  if (start === undefined || again !== undefined) {
    const reason = `clocks in ${zone.name} ${start === undefined ? 'skip' : 'repeat'} that time`;
    throw notADate(text, reason, 'Add an offset, such as Z or +01:00.');
  }
  const unit = second ? 's' : minute ? 'm' : 'h';
  return { start, end: start + (fraction ? 10 ** (3 - fraction.length) : UNIT_LENGTH[unit]) };
}

/** Days and longer follow the calendar of the zone; hours and shorter are elapsed time. */
function readRelative(text: string, { clock, timeZone: zone }: TimeContext): Period {
  const [, steps, rounding] = RELATIVE.exec(`now${text.slice(3)}`) ?? [];
  if (steps === undefined) {
    const hint = 'Write now, now-18y or now-1M/d. The units are y, M, w, d, h, m and s.';
    throw notADate(text, 'it has none of the known forms', hint);
  }
  let instant = Number(clock.now());
  for (const [, amount, letter] of steps.matchAll(/([+-]\d+)(.)/g)) {
    const unit = toUnit(letter);
    const offset = isElapsed(unit) ? 0 : zone.offsetAt(instant);
    const moved = addUnits(instant + offset, Number(amount), unit);
    if (!(moved >= wallDate(1, 1, 1) && moved < wallDate(10000, 1, 1))) {
      throw notADate(text, 'it lies outside the years 1 to 9999');
    }
    instant = isElapsed(unit) ? moved : firstInstantFrom(moved, zone);
  }
  if (!rounding) return { start: instant, end: instant + 1 };
  const unit = toUnit(rounding);
  const offset = zone.offsetAt(instant);
  const wall = startOf(instant + offset, unit);
  if (!isElapsed(unit)) return calendarPeriod(wall, unit, zone);
  return { start: wall - offset, end: wall - offset + UNIT_LENGTH[unit] };
}

function toUnit(letter: string | undefined): Unit {
  return letter === 'H' ? 'h' : (letter as Unit);
}

function isElapsed(unit: Unit): unit is 'h' | 'm' | 's' {
  return unit === 'h' || unit === 'm' || unit === 's';
}

function calendarPeriod(wall: number, unit: Unit, zone: TimeZone): Period {
  const end = addUnits(wall, 1, unit);
  return { start: firstInstantFrom(wall, zone), end: firstInstantFrom(end, zone) };
}

function checkedDate(text: string, year: number, month: number, day: number): number {
  if (year < 1) throw notADate(text, 'there is no year 0');
  if (month < 1 || month > 12) throw notADate(text, `there is no month ${month}`);
  const days = daysInMonth(year, month);
  if (day < 1 || day > days) {
    throw notADate(text, `there is no day ${day} in that month, which has ${days} days`);
  }
  return wallDate(year, month, day);
}

function notADate(text: string, reason: string, hint?: string): BadValue {
  const message = `${quote(text)} is not a date: ${reason}.`;
  return new BadValue({ code: 'invalid-date', message, hint });
}
