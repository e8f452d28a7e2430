import type { Field } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';
import { valuesAt } from '@harvestql/target-memory';
import type { FieldAccess } from '../access/field-access.js';

/**
 * Reads what a row has at a path, as it is written. Values from several rows or keys make one list.
 * An object keeps only the members that may be shown.
 */
export function shownValueReader(
  access: FieldAccess,
  field: Field,
  path: string,
): (row: unknown) => unknown {
  const hasMembers = Boolean(field.members ?? field.anyKey ?? field.sharesName);
  const [isDotted, keys] = [path.includes('.'), path.split('.')];
  const { constant, sourcePath = field.path } = field;
  function read(row: unknown): unknown {
    if (!isDotted && !hasMembers)
      return isObject(row) && Object.hasOwn(row, path) ? row[path] : null;
    const found = valuesAt(row, path, () => true);
    if (found.length === 1 && !passesList(row, keys)) return found[0];
    const values = found.flat(Infinity).filter((value) => value !== null);
    return values.length > 0 ? values : null;
  }
  if (constant !== undefined) return () => constant;
  return (row) => {
    const value = hasMembers ? shownPart(access, read(row), sourcePath) : read(row);
    // Engines do not keep an empty list, or the order of keys, in a part of a record.
    if (typeof value !== 'object') return value ?? null;
    return Array.isArray(value) && value.length === 0 ? null : inKeyOrder(value);
  };
}

/** Nothing if no part of it may be shown. A member that the mapping lacks may not. */
function shownPart(access: FieldAccess, value: unknown, path: string): unknown {
  const field = access.resolve(path);
  if (Array.isArray(value) && value.length === 0) return undefined;
  const isWhole = field && !field.members && !field.anyKey && !field.keyOf && !field.sharesName;
  if (isWhole || typeof value !== 'object' || value === null || value instanceof Date) {
    return field && !field.members && access.shown(path) ? value : undefined;
  }
  if (Array.isArray(value)) {
    const items = value.map((item) => shownPart(access, item, path));
    return items.some(isThere) ? items.filter(isThere) : undefined;
  }
  const members = Object.entries(value)
    .map(([key, member]) => [key, shownPart(access, member, path ? `${path}.${key}` : key)])
    .filter(([, member]) => isThere(member));
  return members.length > 0 ? Object.fromEntries(members) : undefined;
}

function inKeyOrder(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(inKeyOrder);
  if (!isObject(value) || value instanceof Date) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, inKeyOrder(value[key])]));
}

function isThere(value: unknown): boolean {
  return value !== undefined;
}

function passesList(row: unknown, keys: readonly string[]): boolean {
  let holder = row;
  return keys.slice(0, -1).some((key) => {
    holder = isObject(holder) ? holder[key] : undefined;
    return Array.isArray(holder);
  });
}
