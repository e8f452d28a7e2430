import { isObject } from '../support/data.js';
import type { Field } from './field.js';

/**
 * Gives a function that copies a field with some changes, and so each field that it leads to, such
 * as its members and forms. Those may lead back to it, so each is copied once. A field for which
 * `changes` gives nothing stays as it is.
 */
export function fieldCopier(
  changes: (field: Field) => Partial<Field> | undefined,
  onCopy?: (copy: Field, original: Field) => void,
): (field: Field) => Field {
  const copies = new WeakMap<Field, Field>();
  function copyOf(field: Field): Field {
    const known = copies.get(field);
    if (known) return known;
    const changed = changes(field);
    if (!changed) return field;
    const copy = { ...field, ...changed };
    copies.set(field, copy);
    onCopy?.(copy, field);
    for (const [key, value] of Object.entries(copy)) Object.assign(copy, { [key]: follow(value) });
    return copy;
  }
  function follow(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(follow);
    return isObject(value) && 'rows' in value ? copyOf(value as unknown as Field) : value;
  }
  return copyOf;
}
