import type { EmitContext, Field, Scalar, TermsCondition } from '@harvestql/core';
import { indexedValue, isUnderstood, normalized } from '@harvestql/core/reading';
import { relativePath, rowPathOf, sourcePathOf } from '@harvestql/core/support';
import { dateReader } from '@harvestql/date-formats';
import { inCodePointOrder } from '../../code-point-order.js';
import { fieldValues } from '../../field-values.js';
import { unreadable } from '../../undecidable.js';
import type { Row } from '../row.js';
import type { Comparable } from './comparable.js';
import { dateInNanoseconds } from './nanoseconds.js';

export type RowReader<Item> = (row: Row) => readonly Item[];

export interface ReadOptions {
  /** Where a problem is reported. */
  readonly pointer: string;
  readonly context: EmitContext;
  /** Dates are milliseconds otherwise. */
  readonly inNanoseconds: boolean;
}

/** Reads a field's values from a row. A row of another path has none. */
export function fieldReader(
  field: Field,
  { pointer, context, inNanoseconds }: ReadOptions,
): RowReader<Comparable> {
  const reason = whyIncomparable(field);
  if (reason !== undefined) {
    const message = `The values of ${JSON.stringify(field.path)} cannot be compared outside an engine: ${reason}.`;
    context.report({ code: 'unsupported-by-target', pointer, message });
  }
  // Values are read as for a `terms` test. But a long one counts, though an index may hide it.
  const unlimited = { ...field, ignoreAbove: undefined };
  const leaf: TermsCondition = { kind: 'terms', pointer, values: [], field: unlimited };
  const rowPath = rowPathOf(field);
  const path = relativePath(sourcePathOf(field), rowPath);
  const parse = valueParser(field);

  function toComparable(value: Scalar): Comparable {
    const parsed = parse(value);
    if (parsed === undefined) throw unreadable(leaf, field.type === 'date' ? 'a date' : field.type);
    return inNanoseconds ? dateInNanoseconds(field, value, parsed as number) : parsed;
  }
  const read: RowReader<Comparable> = (row) =>
    fieldValues(row.source, path, leaf).map(toComparable);
  // All readers of one field share its values, as the two ends of a window do.
  const cacheKey = inNanoseconds ? read : field;
  return (row) => (row.path === rowPath ? row.once(cacheKey, read) : []);
}

/** The rows of a union lie at several paths, each with its own field. This reads the row's own. */
export function unionReader<Item>(
  fields: readonly Field[],
  readerOf: (field: Field) => RowReader<Item>,
): RowReader<Item> {
  const readers = new Map(fields.map((field) => [rowPathOf(field), readerOf(field)]));
  return (row) => readers.get(row.path)?.(row) ?? [];
}

/** Its result gives nothing for a value that is not of the field's type. */
export function valueParser(field: Field): (value: Scalar) => Comparable | undefined {
  if (field.type === 'date') {
    return dateReader(field.dateFormat, Boolean(field.dropsMalformed)) ?? (() => undefined);
  }
  if (field.type === 'keyword') {
    return (value) => inCodePointOrder(normalized(field, String(value)));
  }
  return (value) => {
    const indexed = indexedValue(field, value);
    if (indexed === undefined) return undefined;
    if (typeof indexed === 'bigint') {
      return Number.isSafeInteger(Number(indexed)) ? Number(indexed) : indexed;
    }
    // A number is taken as written, not as a float keeps it, or 1.4 would fall short of 1.1 + 0.3.
    // Adding 0 makes -0 into 0.
    return field.type === 'number' ? Number(value) + 0 : Number(indexed);
  };
}

function whyIncomparable(field: Field): string | undefined {
  const { derivedFrom, analyzer, type, dateFormat } = field;
  if (derivedFrom) return `they depend on ${derivedFrom}`;
  if (!isUnderstood(field)) return `they pass through ${JSON.stringify(analyzer)}`;
  return type === 'date' && !dateReader(dateFormat) ? `their format is ${dateFormat}` : undefined;
}
