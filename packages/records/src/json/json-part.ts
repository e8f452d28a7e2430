import { isObject, type Data } from '@harvestql/core/support';
import { indexFormatOf, convertDate } from '../infer/date-spellings.js';
import { keyOf as keyInType } from '../join/children.js';
import type { Part } from '../part.js';
import type { RecordInput, RecordOptions } from '../record-set.js';
import { readJsonRecords, type JsonRecord } from './json-records.js';

export function openJson(input: RecordInput, options: RecordOptions): Part {
  const isInferred = options.mapping === undefined;
  // Only on request: JSON is written by programs, and its text is taken as meant.
  const respells = isInferred && options.dateOrder !== undefined;
  return {
    input,
    async has(name, reading) {
      for await (const [first] of readJsonRecords(input, reading)) {
        return first !== undefined && keyOf(first, name) !== undefined;
      }
      return true;
    },
    async *rows(keyField, reading) {
      for await (const records of readJsonRecords(input, reading)) {
        yield (reading.hasParentTypes ? records.map(withType) : records).map((record) => ({
          line: record.line,
          key: keyField === undefined ? record.ownId : keyOf(record, keyField),
          content: respells ? withIsoDates(record.source, options) : record.source,
          mustBeUnique: record.isBulk,
        }));
      }
    },
    survey: ({ content }, shape) => (isInferred ? shape.addJson(content) : undefined),
    settle: () => undefined,
    builder: () => (content) => content as Data,
  };
}

/** Where types have a `_parent`, the link stands beside the document. */
function withType(record: JsonRecord): JsonRecord {
  const { source, ownId, wrapping = source } = record;
  const { _type, fields } = wrapping;
  const stated = wrapping === source ? undefined : wrapping.parent;
  const _parent = wrapping._parent ?? stated ?? (isObject(fields) ? fields._parent : undefined);
  const id = _parent === undefined || ownId === undefined ? ownId : keyInType(_type, ownId);
  return { ...record, source: { ...source, _type, _parent }, ownId: id };
}

function keyOf({ source, ownId }: JsonRecord, path: string): unknown {
  if (path === '_id') return ownId;
  if (Object.hasOwn(source, path)) return source[path];
  const step = (value: unknown, key: string): unknown =>
    isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return path.split('.').reduce(step, source);
}

function withIsoDates(value: unknown, options: RecordOptions): unknown {
  if (Array.isArray(value)) return value.map((item) => withIsoDates(item, options));
  if (isObject(value)) {
    const members = Object.entries(value).map(([key, v]) => [key, withIsoDates(v, options)]);
    return Object.fromEntries(members);
  }
  if (typeof value !== 'string' || indexFormatOf(value)) return value;
  const { dateOrder = 'day-first', firstYear } = options;
  const date = convertDate(value, firstYear);
  return date?.hasShortYear && firstYear === undefined ? value : (date?.[dateOrder] ?? value);
}
