import type { Field, Scalar } from '@harvestql/core';
import { isMalformed } from '@harvestql/core/reading';
import { dateReader } from './record-dates.js';

/** `dateReader` takes any ISO date for each of these names, and an engine does not. */
const PATTERNS = new Map([
  ['strict_date', 'yyyy-MM-dd'],
  ['strict_year_month', 'yyyy-MM'],
  ['strict_year', 'yyyy'],
]);
const readers = new WeakMap<Field, ReturnType<typeof dateReader>>();

/** Whether an index with ignore_malformed leaves the value out. */
export function isDropped(field: Field, value: Scalar): boolean {
  if (field.type !== 'date') return isMalformed(field, value);
  const read = field.part && strictReader(field);
  // Otherwise, a date with digits that cannot be read here may be one that an engine reads.
  return read ? read(value) === undefined : !/\d/.test(String(value));
}

function strictReader(field: Field): ReturnType<typeof dateReader> {
  if (!readers.has(field)) {
    const format = field.dateFormat?.replace(/[^|]+/g, (name) => PATTERNS.get(name) ?? name);
    readers.set(field, dateReader(format));
  }
  return readers.get(field);
}
