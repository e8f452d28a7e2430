// What values, references and written dates stand for. A calendar day is its first instant.
import { calendarOf, ELAPSED, moved, startOf } from './naive-calendar.js';

export const isDate = (type) => type === 'date' || type === 'day';

export function read(raw, type, zone) {
  if (type === 'day') return calendarOf(zone).instantOf(Date.parse(raw));
  if (type === 'date') return new Date(raw).getTime();
  if (type === 'boolean') return String(raw) === 'true';
  return type === 'keyword' || type === 'text' ? String(raw) : Number(raw);
}

export const compare = (a, b) =>
  typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a - b;

/** The first and last millisecond of the day, month or year around a wall time. */
function period(wall, unit, zone) {
  const { instantOf } = calendarOf(zone);
  const start = startOf(wall, unit);
  return [instantOf(start), instantOf(moved(start, 1, unit)) - 1];
}

export const rounded = (instant, unit, zone) => startOf(calendarOf(zone).wallOf(instant), unit);

/** The least and greatest value that a written one stands for. */
export function spanOfWritten(value, type, zone) {
  if (!isDate(type)) return [read(value, type, zone), read(value, type, zone)];
  return period(Date.parse(value), { 4: 'y', 7: 'M', 10: 'd' }[value.length], zone);
}

/** The same for one value of a reference. */
export function spanOfReferred(value, { times = 1, plus, round }: any, types, zone) {
  if (isDate(types.referred)) return dateSpan(value, plus, round, types, zone);
  if (typeof value !== 'number') return [value, value];
  const exact = value * times + (plus ?? 0);
  const result = Number.isInteger(exact) ? exact : Number(exact.toPrecision(15));
  return [result, result];
}

function dateSpan(instant, plus, round, { referred, tested }, zone) {
  const { wallOf, instantOf } = calendarOf(zone);
  const [amount, unit] = [Number.parseInt(plus ?? 0), plus?.at(-1) ?? 's'];
  const whole = round ?? (referred === 'day' || tested === 'day' ? 'd' : undefined);
  const isElapsed = unit in ELAPSED || amount === 0;
  const later = instant + amount * (ELAPSED[unit] ?? 0);
  const wall = isElapsed ? wallOf(later) : moved(wallOf(instant), amount, unit);
  if (whole) return period(wall, whole, zone);
  return isElapsed ? [later, later] : [instantOf(wall), instantOf(wall)];
}
