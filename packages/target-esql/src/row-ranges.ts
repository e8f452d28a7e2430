import type { Bounds, Field, RangeCondition } from '@harvestql/core';
import { indexedValue } from '@harvestql/core/reading';
import { quote } from '@harvestql/core/support';
import { dateLiteral, type Unit } from './date-format.js';
import { isUnmapped } from './field-traits.js';
import { refuse } from './refusal.js';

const MOST_PIECES = 400;
const UNITS: readonly Unit[] = ['y', 'M', 'd', 'h', 'm', 's'];
const LENGTHS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };

/**
 * KQL has one bound to a test, and two tests could be met by two values of a field. So a range
 * with two ends is cut into pieces that one test each can name: whole numbers, calendar units or
 * blocks of addresses.
 */
export function piecesOf({ field, bounds, dates }: RangeCondition): (string | number)[] {
  if (bounds.gte !== undefined && bounds.gte === bounds.lte) return [bounds.gte];
  const source = dates ? calendarUnits(bounds, field) : steps(bounds, field);
  const pieces: (string | number)[] = [];
  for (const piece of source) {
    if (pieces.push(piece) > MOST_PIECES) refuseRange(field, `over ${MOST_PIECES} steps`);
  }
  return pieces;
}

export function dateIn(field: Field, instant: number, unit?: Unit): string {
  return (
    dateLiteral(instant, field, unit) ??
    refuse(
      `reads a date inside a row in the format of ${quote(field.path)}, which ${isUnmapped(field) ? 'only a mapping tells' : 'this one cannot be written in'}`,
      isUnmapped(field) ? 'Give a mapping.' : undefined,
    )
  );
}

function* steps({ gt, gte = gt, lt, lte = lt }: Bounds, field: Field): Generator<string | number> {
  const isWhole = field.precision?.includes('int') && !field.scale;
  if (!isWhole && field.type !== 'ip') {
    refuseRange(field, field.type === 'number' ? 'decimals' : `the type ${field.type}`);
  }
  const read = (value: string | number = 0): bigint =>
    BigInt(isWhole ? value : (indexedValue(field, value) as bigint));
  const first = read(gte) + (gt === undefined ? 0n : 1n);
  const last = read(lte) - (lt === undefined ? 0n : 1n);
  if (!isWhole) return yield* addressBlocks(first, last);
  for (let value = first; value <= last; value++) {
    yield Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  }
}

function* addressBlocks(first: bigint, last: bigint): Generator<string> {
  for (let start = first; start <= last;) {
    let bits = 0n;
    while (start % (2n << bits) === 0n && start + (2n << bits) - 1n <= last) bits++;
    const hex = start.toString(16).padStart(32, '0');
    yield start >> 32n === 0xffffn
      ? `${[24n, 16n, 8n, 0n].map((shift) => (start >> shift) & 255n).join('.')}/${32n - bits}`
      : `${hex.replace(/.{4}(?!$)/g, '$&:')}/${128n - bits}`;
    start += 1n << bits;
  }
}

function* calendarUnits({ gte, lt }: Bounds, field: Field): Generator<string> {
  // A unit ends at its last millisecond, and would miss the nanoseconds after it.
  if (field.precision === 'nanoseconds') refuseRange(field, 'nanoseconds');
  const end = Date.parse(String(lt));
  for (let start = Date.parse(String(gte)); start < end;) {
    const unit = UNITS.find((each) => endOf(each, start) <= end);
    yield dateIn(field, start, unit);
    start = unit ? endOf(unit, start) : start + 1;
  }
}

/** `Infinity` unless a unit starts at the instant. */
function endOf(unit: Unit, start: number): number {
  if (unit !== 'y' && unit !== 'M') {
    return start % LENGTHS[unit] === 0 ? start + LENGTHS[unit] : Infinity;
  }
  const date = new Date(start);
  const month = date.getUTCMonth();
  if (start % LENGTHS.d !== 0 || date.getUTCDate() > 1 || (unit === 'y' && month > 0)) {
    return Infinity;
  }
  return date.setUTCMonth(month + (unit === 'y' ? 12 : 1));
}

function refuseRange(field: Field, kind: string): never {
  const advice = 'If a row never has several values there, write the two ends as two params.';
  const subject = isUnmapped(field) ? 'without a mapping' : `for ${kind}`;
  return refuse(
    `cannot ask that one value of ${quote(field.path)} lies between two ends inside a row, ${subject}`,
    isUnmapped(field) ? `Give a mapping. ${advice}` : advice,
  );
}
