import type { EmitContext, Field, Scalar } from '@harvestql/core';
import { indexedValue, isUnderstood, normalized } from '@harvestql/core/reading';
import { dateReader } from '@harvestql/date-formats';
import { fieldValues, relativePath } from '../record-values.js';
import { unreadable } from '../undecidable.js';
import { fineDate, toNanoseconds } from './fine-dates.js';
import type { Row } from './row.js';

/** Ordered by `<` as its field's values are, and equal only if identical. */
export type Comparable = number | bigint | string;

export type Values = (row: Row) => readonly Comparable[];

/**
 * Reads a field from the rows that hold it. Long values count, though an index may hide them.
 * With `isFine`, dates are nanoseconds.
 */
export function valuesOf(
  field: Field,
  pointer: string,
  context: EmitContext,
  isFine = false,
): Values {
  const reason = whyIncomparable(field);
  if (reason !== undefined) {
    const message = `The values of ${JSON.stringify(field.path)} cannot be compared outside an engine: ${reason}.`;
    context.report({ code: 'unsupported-by-target', pointer, message });
  }
  const leaf = {
    kind: 'terms',
    pointer,
    values: [],
    field: { ...field, ignoreAbove: undefined },
  } as const;
  const rowPath = field.rows.at(-1) ?? '';
  const read = readerOf(field);
  function comparable(value: Scalar): Comparable {
    const result = read(value);
    if (result === undefined) throw unreadable(leaf, field.type === 'date' ? 'a date' : field.type);
    return isFine ? fineDate(field, value, result as number) : result;
  }
  const path = relativePath(field.sourcePath ?? field.path, rowPath);
  const readAll = ({ source }: Row): Comparable[] =>
    fieldValues(source, path, leaf).map(comparable);
  return (row) => (row.path === rowPath ? row.once(isFine ? readAll : field, readAll) : []);
}

/** A bound that the compiler has read already. */
export function boundOf(
  field: Field,
  bound: string | number,
  isFine: boolean,
): Comparable | undefined {
  if (field.type !== 'date') return readerOf(field)(bound);
  const instant = Date.parse(String(bound));
  return isFine ? toNanoseconds(instant) : instant;
}

/** A field's reader for each path of a union's rows. */
export function byPath<Item>(
  fields: readonly Field[],
  make: (field: Field) => (row: Row) => readonly Item[],
): (row: Row) => readonly Item[] {
  const readers = new Map(fields.map((field) => [field.rows.at(-1) ?? '', make(field)]));
  return (row) => readers.get(row.path)?.(row) ?? [];
}

export function least<Value extends Comparable>(values: readonly Value[]): Value | undefined {
  return values.length < 2 ? values[0] : values.reduce((a, b) => (b < a ? b : a));
}

export function greatest<Value extends Comparable>(values: readonly Value[]): Value | undefined {
  return values.length < 2 ? values[0] : values.reduce((a, b) => (b > a ? b : a));
}

function readerOf(field: Field): (value: Scalar) => Comparable | undefined {
  if (field.type === 'date')
    return dateReader(field.dateFormat, Boolean(field.dropsMalformed)) ?? (() => undefined);
  if (field.type === 'keyword')
    return (value) => inCodePointOrder(normalized(field, String(value)));
  return (value) => {
    const indexed = indexedValue(field, value);
    if (indexed === undefined) return undefined;
    if (typeof indexed === 'bigint')
      return Number.isSafeInteger(Number(indexed)) ? Number(indexed) : indexed;
    // As written, not as a float keeps it: otherwise 1.4 would fall short of 1.1 + 0.3.
    return field.type === 'number' ? Number(value) + 0 : Number(indexed);
  };
}

/** Moves surrogates above all other units, so that `<` orders text as UTF-8 does. */
function inCodePointOrder(text: string): string {
  return text.replace(/[\uD800-\uFFFF]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code >= 0xe000 ? code - 0x800 : code + 0x2000);
  });
}

function whyIncomparable(field: Field): string | undefined {
  const { derivedFrom, analyzer, type, dateFormat } = field;
  if (derivedFrom) return `they depend on ${derivedFrom}`;
  if (!isUnderstood(field)) return `they pass through ${JSON.stringify(analyzer)}`;
  return type === 'date' && !dateReader(dateFormat) ? `their format is ${dateFormat}` : undefined;
}
