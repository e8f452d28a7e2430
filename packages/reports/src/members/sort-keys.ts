import type { Field } from '@harvestql/core';
import { indexedValue, referencePeriod } from '@harvestql/core/reading';
import { relativePath, rowPathOf, sourcePathOf } from '@harvestql/core/support';
import { rowsAt } from '@harvestql/target-memory';
import { exactForm, valueReader } from '../access/field-values.js';
import type { Value } from '../access/field-values.js';
import { requireForm } from '../groups/dimension.js';
import type { Cohort, ReportContext } from '../report-context.js';
import { columnOf, columnReader } from './columns.js';
import type { SortKey } from './line.js';
import type { NamedRows } from './named-rows.js';
import { relevanceKey } from './relevance.js';
import { compareSortValues, type SortValue } from './sort-value.js';

/** Reads texts such as `weight:desc`, `-weight`, `id` and `relevance`. A field's own name comes first. */
export async function sortKeys(
  context: ReportContext,
  cohort: Cohort,
  texts: readonly string[],
  per: NamedRows | undefined,
): Promise<SortKey[]> {
  const isField = (name: string): boolean => context.fields.resolve(name) !== undefined;

  // Relevance takes a pass over the cohort, so it waits until every other key has been checked.
  const keyMakers = texts.map((text): (() => SortKey | Promise<SortKey>) => {
    const parts = isField(text) ? undefined : /^(-?)(.+?)(?::(asc|desc))?$/.exec(text);
    const [, minus, name = text, direction] = parts ?? [];
    const isDescending = Boolean(minus) || direction === 'desc';
    if (name === '_score' || (name === 'relevance' && !isField(name))) {
      return () => relevanceKey(context, cohort, direction !== 'asc');
    }
    if (name === '_id' || (name === 'id' && !isField(name))) {
      return () => ({ isDescending, paths: [], read: ({ id }) => id });
    }
    const key = fieldKey(context, name, isDescending, per);
    return () => key;
  });
  const keys: SortKey[] = [];
  for (const makeKey of keyMakers) keys.push(await makeKey());
  return keys;
}

/** A line with several values goes by the one that would come first. */
function fieldKey(
  { fields, source }: ReportContext,
  name: string,
  isDescending: boolean,
  per: NamedRows | undefined,
): SortKey {
  const column = columnOf(fields, name, per);
  const { timeZone } = source.compiler;
  // Made now, so that a field that cannot be read is refused before any record comes.
  const readersOf = new Map(
    column.fields.map((field) => [
      field,
      sortForms(field).map((form) => sortValueReader(form, timeZone)),
    ]),
  );
  const earlier = (left: SortValue, right: SortValue): SortValue =>
    compareSortValues(left, right, isDescending) <= 0 ? left : right;

  const read = columnReader(column, (field, holderPath) => {
    const readers = readersOf.get(field) ?? [];
    const rowPath = rowPathOf(field);
    const pathToRows = relativePath(rowPath, holderPath);
    return (holder): SortValue => {
      const rows = rowPath === holderPath ? [holder] : rowsAt(holder, pathToRows);
      const valuesByForm = readers.map((readForm) => rows.flatMap(readForm));
      return valuesByForm.find(({ length }) => length > 0)?.reduce(earlier) ?? null;
    };
  });

  const [form, ...otherForms] = column.fields.flatMap(sortForms);
  return {
    isDescending,
    paths: column.fields.map(sourcePathOf),
    field: otherForms.length === 0 && form?.rows.length === 0 ? form : undefined,
    read: (lineSource) => read(lineSource) ?? null,
  };
}

/** In a column that mixes types, numbers go by their size, and other values as text. */
function sortForms(field: Field): Field[] {
  const exact = requireForm(field, exactForm(field), 'value');
  return field.asNumber?.part ? [field.asNumber, exact] : [exact];
}

function sortValueReader(form: Field, timeZone: string): (row: unknown) => SortValue[] {
  const read = valueReader(form);
  // A day is its first instant, so that the days and the instants of a union compare.
  const periodOfDay = form.calendarDays && referencePeriod({}, form, {}, timeZone);
  function toSortValue(value: Value): SortValue {
    if (periodOfDay && timeZone !== 'UTC') return periodOfDay(value as number).start;
    const comparable = form.type === 'ip' ? (indexedValue(form, value as string) as bigint) : value;
    if (typeof comparable === 'bigint') return [String(comparable)];
    return typeof comparable === 'string' ? comparable : Number(comparable);
  }
  return (row) => read(row).map(toSortValue);
}
