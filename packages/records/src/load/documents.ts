import type { Field, FieldSchema } from '@harvestql/core';
import { indexedValue } from '@harvestql/core/reading';
import { isObject, type Data } from '@harvestql/core/support';
import { indexFormatOf } from '@harvestql/date-formats';

type Document = Record<string, unknown>;

/**
 * Turns a record into the document that an index must get, so that a query finds in the index what
 * it finds in the file.
 */
export function documentMaker(
  { fields }: FieldSchema,
  majorVersion: number,
): (source: Data) => Data {
  const takesDottedKeys = majorVersion >= 5;

  function convertValue(value: unknown, path: string): unknown {
    if (Array.isArray(value)) return value.map((item) => convertValue(item, path));
    if (isObject(value)) return convertObject(value, `${path}.`);
    if (value !== '') return value;
    // An index refuses an empty date, and old ones count an empty number as defined.
    const type = fields.get(path)?.type;
    return type === 'date' || type === 'number' ? null : value;
  }

  function convertObject(object: Data, prefix: string): Data {
    const document: Document = Object.create(null);
    for (const key of Object.keys(object)) {
      const path = prefix + key;
      if (path === '_id') continue;
      const value = convertValue(object[key], path);
      put(document, key, value);
      const { asNumber, asDate } = fields.get(path) ?? {};
      for (const form of [asNumber, asDate]) {
        // An index fills a sub-field by itself, but not a field such as `NAME__as_number`.
        if (!form?.part || form.path.startsWith(`${path}.`)) continue;
        const values = valuesThatFit(form, value);
        if (values.length > 0) put(document, form.path.slice(prefix.length), values);
      }
    }
    return document;
  }

  /** Adds a member, and merges it with any that has the key already. */
  function put(document: Document, key: string, value: unknown): void {
    if (!takesDottedKeys && key.includes('.')) return putInside(document, key, value);
    const existing = document[key];
    if (existing === undefined) {
      document[key] = value;
    } else if (isObject(existing) && isObject(value)) {
      for (const member of Object.keys(value)) put(existing, member, value[member]);
    } else {
      document[key] = [existing, value].flat();
    }
  }

  /** Writes `{ "a.b": 1 }` as `{ "a": { "b": 1 } }`, for version 2. */
  function putInside(document: Document, dottedKey: string, value: unknown): void {
    const dot = dottedKey.indexOf('.');
    const outerKey = dottedKey.slice(0, dot);
    const innerKey = dottedKey.slice(dot + 1);
    const outer = (document[outerKey] ??= Object.create(null));
    if (isObject(outer)) return put(outer, innerKey, value);
    // The prefix is that of no field, since the value has been converted already.
    document[outerKey] = [outer, convertObject({ [innerKey]: value }, '.')].flat();
  }

  return (source) => convertObject(source, '');
}

/** The numbers or the dates among the values of a field that mixes types. */
function valuesThatFit(form: Field, value: unknown): unknown[] {
  return [value].flat(Infinity).filter((item) => !isObject(item) && fits(form, String(item)));
}

function fits(form: Field, text: string): boolean {
  if (form.type === 'number') return Number.isFinite(Number(indexedValue(form, text)));
  const takesYears = form.dateFormat?.split('||').includes('strict_year') === true;
  return indexFormatOf(text) !== undefined || (takesYears && /^[12]\d{3}$/.test(text));
}
