import type { FieldSchema } from '@harvestql/core';
import { indexedValue } from '@harvestql/core/reading';
import { isObject, type Data } from '@harvestql/core/support';

/** Gives a record as an index must get it, to hold what a query finds in the file. */
export function documentMaker({ fields }: FieldSchema, major: number): (source: Data) => Data {
  function valueOf(value: unknown, path: string): unknown {
    if (Array.isArray(value)) return value.map((item) => valueOf(item, path));
    if (isObject(value)) return objectOf(value, `${path}.`);
    // An index refuses an empty date.
    return value === '' && fields.get(path)?.type === 'date' ? null : value;
  }

  function objectOf(object: Data, prefix: string): Data {
    const made: Record<string, unknown> = Object.create(null);
    for (const key of Object.keys(object)) {
      const path = prefix + key;
      if (path === '_id') continue;
      const value = valueOf(object[key], path);
      put(made, key, value);
      const form = fields.get(path)?.asNumber;
      if (!form?.part || form.path.startsWith(`${path}.`)) continue;
      const numbers = [value].flat(Infinity).filter((item) => {
        const number = isObject(item) ? undefined : indexedValue(form, String(item));
        return number !== undefined && Number.isFinite(Number(number));
      });
      if (numbers.length > 0) put(made, form.path.slice(prefix.length), numbers);
    }
    return made;
  }

  /** Version 2 takes no dot in a key. */
  function put(object: Record<string, unknown>, key: string, value: unknown): void {
    const dot = major < 5 ? key.indexOf('.') : -1;
    const name = dot < 0 ? key : key.slice(0, dot);
    if (dot >= 0) {
      const inner = (object[name] ??= Object.create(null));
      if (isObject(inner)) return put(inner, key.slice(dot + 1), value);
      object[name] = [inner, objectOf({ [key.slice(dot + 1)]: value }, '.')].flat();
    } else if (object[name] === undefined) object[name] = value;
    else if (isObject(value) && isObject(object[name])) {
      for (const inner of Object.keys(value)) put(object[name], inner, value[inner]);
    } else object[name] = [object[name], value].flat();
  }

  return (source) => objectOf(source, '');
}
