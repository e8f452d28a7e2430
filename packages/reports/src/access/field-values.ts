import type { Field } from '@harvestql/core';
import { addressText, indexedValue, isUnderstood } from '@harvestql/core/reading';
import { isObject, quote, relativePath, rowPathOf, sourcePathOf } from '@harvestql/core/support';
import { dateReader, fieldValues } from '@harvestql/target-memory';
import { refusal } from '../refusal.js';

/** A value as an index keeps it. A date is milliseconds, and only a long integer is a bigint. */
export type Value = string | number | bigint | boolean;

/** The fields that a condition reads: in its tests, orders, references and distinct counts. */
export function fieldsIn(part: unknown): Field[] {
  if (Array.isArray(part)) return part.flatMap(fieldsIn);
  if (!isObject(part)) return [];
  const { field, fields, ...rest } = part;
  const own = [field ?? [], fields ?? []].flat() as Field[];
  return part.kind === 'native' ? own : [...own, ...fieldsIn(Object.values(rest))];
}

/** The form of a field that keeps whole values, if it has one. */
export function exactForm(field: Field): Field | undefined {
  const form = field.type === 'text' ? field.exact : field;
  const isPlain = form && ['keyword', 'number', 'date', 'boolean', 'ip'].includes(form.type);
  return isPlain && !form.spans && !form.anyKey ? form : undefined;
}

/** Throws an `InputError` if a stored record does not show the values. */
export function checkStored(field: Field): void {
  const { notInSource, derivedFrom } = field;
  if (notInSource) throw unreadable(field, 'their _source lacks some or all of it');
  if (derivedFrom !== undefined) throw unreadable(field, `its values depend on ${derivedFrom}`);
}

/** Reads a field from the row that holds it. Long values count, though an index may hide them. */
export function valueReader(field: Field): (row: unknown) => Value[] {
  checkStored(field);
  if (!isUnderstood(field)) throw unreadable(field, `it passes through ${quote(field.analyzer)}`);
  const mustFit = Boolean(field.dropsMalformed);
  const readDate = field.type === 'date' ? dateReader(field.dateFormat, mustFit) : undefined;
  if (field.type === 'date' && !readDate) {
    throw unreadable(field, `its date format is ${field.dateFormat}`);
  }
  const path = relativePath(sourcePathOf(field), rowPathOf(field));
  const whole = { ...field, ignoreAbove: undefined };
  const leaf = { kind: 'terms', pointer: '', values: [], field: whole } as const;
  return (row) =>
    fieldValues(row, path, leaf).map((written) => {
      const value = readDate ? readDate(written) : storedValue(field, written);
      if (value !== undefined) return value;
      throw refusal('cannot-report', `A value of ${quote(field.path)} does not fit its type.`);
    });
}

/** A value as the field's type and precision keep it. Not for dates. Adding 0 turns -0 into 0. */
export function storedValue(field: Field, written: string | number | boolean): Value | undefined {
  if (field.precision === 'float64' && !field.scale && typeof written === 'number') {
    return written + 0;
  }
  const value = indexedValue(field, written);
  if (typeof value === 'number') return value / (field.scale ?? 1) + 0;
  if (typeof value !== 'bigint') return value;
  if (field.type === 'ip') return addressText(value);
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** A float keeps 0.1 as 0.10000000149. This is the shortest number that it keeps in the same way. */
export function shortestDecimal(field: Field, stored: number): number {
  if (field.precision !== 'float32' && field.precision !== 'float16') return stored;
  if (Number.isSafeInteger(stored) && Math.abs(stored) <= 2 ** 24) return stored;
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(stored.toPrecision(digits));
    if (indexedValue(field, short) === stored) return short;
  }
  return stored;
}

function unreadable({ path }: Field, reason: string): Error {
  const message = `This report reads ${quote(path)} from the stored records, but ${reason}.`;
  return refusal('cannot-report', message);
}
