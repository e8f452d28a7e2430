import type { Field } from '@harvestql/core';
import { isObject, relativePath } from '@harvestql/core/support';

const indexed = new WeakMap<Field, Field>();
const originals = new WeakMap<Field, Field>();

/** A field of a child document under the name that the index has for it: `site` for `visit.site`. */
export function asIndexed(field: Field): Field {
  const { path, document } = field;
  if (document === undefined) return field;
  const known = indexed.get(field);
  if (known) return known;
  const copy: Field = { ...field, path: relativePath(path, document), document: undefined };
  indexed.set(field, copy);
  originals.set(copy, field);
  for (const [key, value] of Object.entries(copy)) Object.assign(copy, { [key]: follow(value) });
  return copy;
}

/** Undoes `asIndexed`. */
export function asQueried(field: Field): Field {
  return originals.get(field) ?? field;
}

function follow(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(follow);
  return isObject(value) && 'rows' in value ? asIndexed(value as unknown as Field) : value;
}
