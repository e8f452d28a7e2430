import { isObject, type Data } from '@harvestql/core/support';
import { indexFormatOf } from '@harvestql/date-formats';
import { convertDate } from '../infer/date-spellings.js';
import { typedId } from '../join/child-documents.js';
import type { SourceFile } from '../read/source-file.js';
import type { RecordInput, RecordOptions } from '../record-set.js';
import { readJsonRecords, type JsonRecord } from './json-records.js';

export function openJson(input: RecordInput, options: RecordOptions): SourceFile {
  const infersMapping = options.mapping === undefined;
  // Programs write JSON, so its text is taken as it stands unless the user asks for more.
  const convertsDates = infersMapping && options.dateOrder !== undefined;
  return {
    input,
    /** Goes by the first record. A file without records lacks no field. */
    async hasField(name, context) {
      for await (const [first] of readJsonRecords(input, context)) {
        return first !== undefined && fieldOf(first, name) !== undefined;
      }
      return true;
    },
    async *rows(keyField, context) {
      for await (const batch of readJsonRecords(input, context)) {
        const records = context.hasParentTypes ? batch.map(withTypeAndParent) : batch;
        yield records.map((record) => ({
          line: record.line,
          key: keyField === undefined ? record.ownId : fieldOf(record, keyField),
          content: convertsDates ? withIsoDates(record.source, options) : record.source,
          mustBeUnique: record.isBulk,
        }));
      }
    },
    survey({ content }, fields) {
      if (infersMapping) fields.addJson(content);
    },
    // JSON has one spelling for each type, so there is nothing to decide or convert.
    finishSurvey: () => undefined,
    converter: () => (content) => content as Data,
  };
}

/**
 * Up to version 5, a child's type and parent stand in its metadata. They are copied into the
 * source, where `withChildRows` finds them.
 */
function withTypeAndParent(record: JsonRecord): JsonRecord {
  const { source, ownId, metadata } = record;
  const { _type, _parent, fields } = metadata ?? source;
  const parent = _parent ?? metadata?.parent ?? (isObject(fields) ? fields._parent : undefined);
  const id = parent === undefined || ownId === undefined ? ownId : typedId(_type, ownId);
  return { ...record, source: { ...source, _type, _parent: parent }, ownId: id };
}

/** `a.b` is a key of that name if the record has one, and else `b` inside `a`. */
function fieldOf({ source, ownId }: JsonRecord, path: string): unknown {
  if (path === '_id') return ownId;
  if (Object.hasOwn(source, path)) return source[path];
  const memberOf = (value: unknown, key: string): unknown =>
    isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  return path.split('.').reduce(memberOf, source);
}

function withIsoDates(value: unknown, options: RecordOptions): unknown {
  if (Array.isArray(value)) return value.map((item) => withIsoDates(item, options));
  if (isObject(value)) {
    const entries = Object.entries(value);
    return Object.fromEntries(entries.map(([key, member]) => [key, withIsoDates(member, options)]));
  }
  if (typeof value !== 'string' || indexFormatOf(value) !== undefined) return value;
  const { dateOrder = 'day-first', firstYear } = options;
  const date = convertDate(value, firstYear);
  const isCenturyUnknown = date?.hasShortYear && firstYear === undefined;
  return isCenturyUnknown ? value : (date?.[dateOrder] ?? value);
}
