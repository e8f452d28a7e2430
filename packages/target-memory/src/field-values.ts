import type { Field, Leaf, Scalar } from '@harvestql/core';
import { isDropped } from './dropped-values.js';
import { valuesAt } from './record-paths.js';
import { unreadable } from './undecidable.js';

export type FieldLeaf = Extract<Leaf, { field: unknown }>;

/** The values that an index would hold for the leaf's field, which lies at `path` in the row. */
export function fieldValues(row: unknown, path: string, leaf: FieldLeaf): Scalar[] {
  const { constant, ignoreAbove, dropsMalformed } = leaf.field;
  if (constant !== undefined) return [constant];
  const found = valuesAt(row, path);
  const keepsAll = ignoreAbove === undefined && !dropsMalformed;
  if (keepsAll && found.every(isIndexedAsWritten)) return found;
  const values: Scalar[] = [];
  for (const written of found) addIndexed(written, leaf, values);
  return values;
}

function isIndexedAsWritten(value: unknown): value is Scalar {
  return typeof value === 'number' || (typeof value === 'string' && value !== '');
}

function addIndexed(written: unknown, leaf: FieldLeaf, values: Scalar[]): void {
  const { field } = leaf;
  const value = isNull(written, field) ? field.nullValue : written;
  if (value === undefined || value === null) return;
  if (value instanceof Date) {
    values.push(value.toISOString());
  } else if (typeof value === 'object') {
    for (const inner of valuesInObject(value, leaf)) addIndexed(inner, leaf, values);
  } else {
    const scalar = typeof value === 'bigint' ? String(value) : (value as Scalar);
    if (isKept(scalar, field)) values.push(scalar);
  }
}

/** An index takes empty text in a number field for null. In a date field, it is an empty cell. */
function isNull(written: unknown, { type }: Field): boolean {
  if (written === '') return type === 'number' || type === 'date';
  return written === null || written === undefined;
}

function isKept(value: Scalar, field: Field): boolean {
  if (field.dropsMalformed && isDropped(field, value)) return false;
  return field.ignoreAbove === undefined || String(value).length <= field.ignoreAbove;
}

/** What a field holds of an object that stands in the place of its value. */
function valuesInObject(object: object, leaf: FieldLeaf): unknown[] {
  const { type, mappedAs, keyOf, anyKey, sharesName } = leaf.field;
  if (mappedAs === 'join') return [(object as { name?: unknown }).name];
  if (mappedAs === 'flattened' || mappedAs === 'flat_object') {
    // The field itself holds every value below it, and one of its keys only what stands right there.
    return keyOf === undefined ? Object.values(object) : [];
  }
  if (type !== 'unknown' && type !== 'geo' && !sharesName) throw unreadable(leaf, type);
  const holdsMembers = anyKey !== undefined || (leaf.kind === 'exists' && !sharesName);
  return holdsMembers ? Object.values(object) : [];
}
