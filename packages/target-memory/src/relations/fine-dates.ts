import type { Field, Scalar } from '@harvestql/core';
import { readDate } from '@harvestql/date-formats';

// Where a `date_nanos` field takes part, all dates are nanoseconds, which only a bigint can hold.

const PER_MILLISECOND = 1_000_000n;

type PeriodOf = (instant: number) => { readonly start: number; readonly end: number };

export function hasFineDates(fields: readonly Field[]): boolean {
  return fields.some(({ precision }) => precision === 'nanoseconds');
}

export function toNanoseconds(milliseconds: number): bigint {
  return BigInt(milliseconds) * PER_MILLISECOND;
}

/** A value that was read as so many milliseconds, with the further digits that its field keeps. */
export function fineDate(field: Field, value: Scalar, milliseconds: number): bigint {
  if (field.precision !== 'nanoseconds') return toNanoseconds(milliseconds);
  const finerDigits = readDate(value, field.dateFormat)?.finerDigits ?? '';
  return toNanoseconds(milliseconds) + BigInt(finerDigits.padEnd(6, '0').slice(0, 6));
}

/** The first and last nanosecond of what a value stands for. An instant keeps its own digits. */
export function fineSpan(value: bigint, periodOf: PeriodOf): { low: bigint; high: bigint } {
  const rest = value % PER_MILLISECOND;
  const { start, end } = periodOf(Number((value - rest) / PER_MILLISECOND));
  const low = toNanoseconds(start);
  if (end - start === 1) return { low: low + rest, high: low + rest };
  return { low, high: toNanoseconds(end) - 1n };
}
