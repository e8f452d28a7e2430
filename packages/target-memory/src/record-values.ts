import type { Leaf, Scalar } from '@harvestql/core';
import { isDropped } from './dropped-values.js';
import { unreadable } from './undecidable.js';

export function relativePath(path: string, rowPath: string): string {
  return rowPath === '' ? path : path.slice(rowPath.length + 1);
}

/** All that stands at a path, as an engine finds it: through lists, and under dotted keys. */
export function valuesAt(
  holder: unknown,
  path: string,
  isOneValue?: (list: readonly unknown[]) => boolean,
): unknown[] {
  const found: unknown[] = [];
  gather(holder, path, isOneValue, found);
  return found;
}

function gather(
  value: unknown,
  rest: string | undefined,
  isOneValue: ((list: readonly unknown[]) => boolean) | undefined,
  found: unknown[],
): void {
  if (Array.isArray(value) && (rest !== undefined || !isOneValue?.(value))) {
    for (const item of value) gather(item, rest, isOneValue, found);
  } else if (rest === undefined) {
    if (value !== undefined) found.push(value);
  } else if (isObject(value)) {
    for (const key of Object.keys(value)) {
      if (key === rest) gather(value[key], undefined, isOneValue, found);
      else if (isBelow(rest, key))
        gather(value[key], rest.slice(key.length + 1), isOneValue, found);
      else if (isBelow(key, rest)) found.push({ [key.slice(rest.length + 1)]: value[key] });
    }
  }
}

export function rowsAt(holder: unknown, path: string): unknown[] {
  return valuesAt(holder, path).filter(isObject);
}

/** The values that the index would hold for a field. */
export function fieldValues(
  row: unknown,
  path: string,
  leaf: Extract<Leaf, { field: unknown }>,
): Scalar[] {
  const { field } = leaf;
  const { type, nullValue, ignoreAbove = Infinity, anyKey, keyOf, constant, sharesName } = field;
  if (constant !== undefined) return [constant];
  const found = valuesAt(row, path);
  const isKeptWhole = ignoreAbove === Infinity && !field.dropsMalformed;
  if (isKeptWhole && found.every(isPlain)) return found;
  const isFlat = field.mappedAs === 'flattened' || field.mappedAs === 'flat_object';
  const mayHoldObjects = type === 'unknown' || type === 'geo' || isFlat || sharesName;
  const looksInside = isFlat
    ? keyOf === undefined
    : anyKey !== undefined || (leaf.kind === 'exists' && !sharesName);
  const values: Scalar[] = [];
  function add(written: unknown): void {
    // An index takes empty text in a number field for null. In a date field, it is an empty cell.
    const isBlank = written === '' && (type === 'number' || type === 'date');
    const value = isBlank ? nullValue : (written ?? nullValue);
    if (value === undefined || value === null) return;
    if (value instanceof Date) values.push(value.toISOString());
    else if (typeof value !== 'object') {
      const scalar = typeof value === 'bigint' ? String(value) : (value as Scalar);
      if (field.dropsMalformed && isDropped(field, scalar)) return;
      if (ignoreAbove === Infinity || String(scalar).length <= ignoreAbove) values.push(scalar);
    } else if (field.mappedAs === 'join') add((value as { name?: unknown }).name);
    else if (!mayHoldObjects) throw unreadable(leaf, type);
    else if (looksInside) Object.values(value).forEach(add);
  }
  found.forEach(add);
  return values;
}

function isPlain(value: unknown): value is Scalar {
  return typeof value === 'number' || (typeof value === 'string' && value !== '');
}

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null;
}

function isBelow(path: string, parent: string): boolean {
  return path.length > parent.length && path[parent.length] === '.' && path.startsWith(parent);
}
