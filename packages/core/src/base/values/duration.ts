import type { Duration } from '../query/reference.js';

/** Reads the `plus` of a reference to a date, such as `-30d`. */
export function readDuration(plus: unknown): Duration | undefined {
  const parts = typeof plus === 'string' ? /^([+-]?\d{1,9})([yMwdhms])$/.exec(plus) : null;
  return parts ? { amount: Number(parts[1]), unit: parts[2] as Duration['unit'] } : undefined;
}
