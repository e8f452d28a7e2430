import type { Field, Scalar } from '@harvestql/core';
import { readDate } from '@harvestql/date-formats';

// Where a `date_nanos` field takes part, all dates are nanoseconds, which only a bigint can hold.

export const NANOSECONDS_PER_MILLISECOND = 1_000_000n;

export function needsNanoseconds(fields: readonly Field[]): boolean {
  return fields.some(({ precision }) => precision === 'nanoseconds');
}

export function toNanoseconds(milliseconds: number): bigint {
  return BigInt(milliseconds) * NANOSECONDS_PER_MILLISECOND;
}

/** A value that was read as so many milliseconds, with the further digits that its field keeps. */
export function dateInNanoseconds(field: Field, value: Scalar, milliseconds: number): bigint {
  if (field.precision !== 'nanoseconds') return toNanoseconds(milliseconds);
  const finerDigits = readDate(value, field.dateFormat)?.finerDigits ?? '';
  return toNanoseconds(milliseconds) + BigInt(finerDigits.padEnd(6, '0').slice(0, 6));
}
