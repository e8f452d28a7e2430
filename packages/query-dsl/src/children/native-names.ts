import type { NativeClauses } from '@harvestql/core';
import { isBelow, isObject, relativePath } from '@harvestql/core/support';

/** Beside its keys, a clause names fields under these. */
const NAMING_KEYS = ['field', 'fields', 'default_field'];

/** An operator writes `visit.site`, which the index calls `site` in a child document. */
export function withoutPrefix(clauses: NativeClauses, document: string): NativeClauses {
  const indexed = (name: string): string =>
    isBelow(name, document) ? relativePath(name, document) : name;
  function rename(value: unknown, isName: boolean): unknown {
    if (typeof value === 'string') return isName ? indexed(value) : value;
    if (Array.isArray(value)) return value.map((item) => rename(item, isName));
    if (!isObject(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [
        indexed(key),
        rename(member, NAMING_KEYS.includes(key)),
      ]),
    );
  }
  return rename(clauses, false) as NativeClauses;
}
