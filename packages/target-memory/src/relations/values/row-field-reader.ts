import type { Condition, EmitContext, Reference, RowField, RowsNode } from '@harvestql/core';
import { referencePeriod } from '@harvestql/core/reading';
import type { Comparable } from './comparable.js';
import { spanOfDate } from './span.js';
import { fieldReader, unionReader, type RowReader } from './field-reader.js';
import { needsNanoseconds } from './nanoseconds.js';

/**
 * Reads the field of an order or a `distinct`. A date becomes the first instant of its period in the
 * time zone, so that the days of one member of a union compare with the instants of another.
 */
export function rowFieldReader(
  { fields }: RowField,
  { pointer, timeZone }: RowsNode<Condition>,
  context: EmitContext,
  round?: Reference['round'],
): RowReader<Comparable> {
  const options = { pointer, context, inNanoseconds: needsNanoseconds(fields) };
  const common = { calendarDays: fields.every(({ calendarDays }) => calendarDays) };
  return unionReader(fields, (field) => {
    const valuesOf = fieldReader(field, options);
    if (field.type !== 'date') return valuesOf;
    const periodOf = referencePeriod({ round }, field, common, timeZone);
    const startsOf: RowReader<Comparable> = (row) =>
      valuesOf(row).map((date) => spanOfDate(date, periodOf).low);
    return (row) => row.once(startsOf, startsOf);
  });
}
