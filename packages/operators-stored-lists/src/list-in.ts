import type { Problem, Scalar, StoredList } from '@harvestql/core';
import { isObject, quote } from '@harvestql/core/support';

export function nameOf({ index, id, path }: StoredList): string {
  return `${quote(path)} of the document ${quote(id)} in ${quote(index)}`;
}

/** The values of a list, or why the document has none to use. */
export function listIn(
  document: unknown,
  list: StoredList,
  isOfIds: boolean,
): { readonly values: readonly Scalar[] } | { readonly problem: Problem } {
  if (document === undefined) {
    const message = `The index ${quote(list.index)} has no document ${quote(list.id)}.`;
    const hint = 'If it was indexed with a routing, give that as "routing".';
    return { problem: { code: 'missing-list', message, hint } };
  }
  const found = allAt(document, list.path).filter((value) => value !== null);
  if (found.length === 0) {
    return { problem: { code: 'missing-list', message: `There is no list at ${nameOf(list)}.` } };
  }
  const values = found.flat(Infinity);
  const fits = (value: unknown): value is Scalar =>
    typeof value === 'string' ||
    (isOfIds ? Number.isSafeInteger(value) : typeof value === 'boolean' || Number.isFinite(value));
  if (values.every(fits)) return { values };
  const kinds = isOfIds ? 'text or a whole number' : 'text, a number or a boolean';
  const message = `The list at ${nameOf(list)} has an item that is not ${kinds}.`;
  return { problem: { code: 'invalid-value', message } };
}

/** As an engine finds it: through lists of objects, and under dotted keys. */
function allAt(holder: unknown, path: string): unknown[] {
  if (Array.isArray(holder)) return holder.flatMap((item) => allAt(item, path));
  return Object.entries(isObject(holder) ? holder : {}).flatMap(([key, value]) => {
    if (key === path) return [value];
    return path.startsWith(`${key}.`) ? allAt(value, path.slice(key.length + 1)) : [];
  });
}
