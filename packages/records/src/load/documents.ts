import type { Field, FieldSchema } from '@harvestql/core';
import { indexedValue } from '@harvestql/core/reading';
import { isObject, type Data } from '@harvestql/core/support';
import { indexFormatOf } from '../infer/date-spellings.js';

/** Gives a record as an index must get it, to hold what a query finds in the file. */
export function documentMaker({ fields }: FieldSchema, major: number): (source: Data) => Data {
  function valueOf(value: unknown, path: string): unknown {
    if (Array.isArray(value)) return value.map((item) => valueOf(item, path));
    if (isObject(value)) return objectOf(value, `${path}.`);
    // An index refuses an empty date, and old ones count an empty number as defined.
    const type = value === '' ? fields.get(path)?.type : undefined;
    return type === 'date' || type === 'number' ? null : value;
  }

  function objectOf(object: Data, prefix: string): Data {
    const made: Record<string, unknown> = Object.create(null);
    for (const key of Object.keys(object)) {
      const path = prefix + key;
      if (path === '_id') continue;
      const value = valueOf(object[key], path);
      put(made, key, value);
      const { asNumber, asDate } = fields.get(path) ?? {};
      for (const form of [asNumber, asDate]) {
        if (!form?.part || form.path.startsWith(`${path}.`)) continue;
        const own = [value]
          .flat(Infinity)
          .filter((item) => !isObject(item) && fits(form, String(item)));
        if (own.length > 0) put(made, form.path.slice(prefix.length), own);
      }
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

function fits(form: Field, text: string): boolean {
  if (form.type === 'number') return Number.isFinite(Number(indexedValue(form, text)));
  const hasYears = form.dateFormat?.split('||').includes('strict_year') === true;
  return indexFormatOf(text) !== undefined || (hasYears && /^[12]\d{3}$/.test(text));
}
