import type { Field } from '@harvestql/core';
import { indexedValue, referencePeriod } from '@harvestql/core/reading';

import { relativePath, rowsAt } from '@harvestql/target-memory';
import { compareText, exactForm, rowPathOf, sourcePathOf } from '../access/field-values.js';
import { valueReader, type Value } from '../access/field-values.js';
import type { Cohort, Inquiry } from '../access/inquiry.js';
import { usable } from '../groups/dimension.js';
import { columnOf, columnReader, type Subject } from './columns.js';
import type { NamedRows } from './named-rows.js';
import { relevanceKey } from './relevance.js';

/** Plain JSON, since it may wait in a file. An integer past 2^53 is its digits, in a list. */
export type SortValue = number | string | readonly [string] | null;

export interface SortKey {
  readonly isDescending: boolean;
  readonly paths: readonly string[];
  /** Set if this is the order of one field of the record itself, which a backend may give. */
  readonly field?: Field;
  read(subject: Subject): SortValue;
}

/** Relevance takes a pass over the cohort, so every other key is checked before it. */
export async function sortKeys(
  inquiry: Inquiry,
  cohort: Cohort,
  texts: readonly string[],
  per: NamedRows | undefined,
): Promise<SortKey[]> {
  const isField = (name: string): boolean => inquiry.fields.resolve(name) !== undefined;
  const makers = texts.map((text): (() => SortKey | Promise<SortKey>) => {
    const [, minus, name = text, way] =
      (!isField(text) && /^(-?)(.+?)(?::(asc|desc))?$/.exec(text)) || [];
    const isDescending = Boolean(minus) || way === 'desc';
    if (name === '_score' || (name === 'relevance' && !isField(name))) {
      return () => relevanceKey(inquiry, cohort, way !== 'asc');
    }
    if (name === '_id' || (name === 'id' && !isField(name))) {
      return () => ({ isDescending, paths: [], read: ({ id }) => id });
    }
    const key = fieldKey(inquiry, name, isDescending, per);
    return () => key;
  });
  const keys: SortKey[] = [];
  for (const make of makers) keys.push(await make());
  return keys;
}

/** A missing value comes last, whichever way the others go. */
export function compareBy(isDescending: boolean, left: SortValue, right: SortValue): number {
  if (left === right) return 0;
  if (left === null || right === null) return left === null ? 1 : -1;
  return (isDescending ? -1 : 1) * compareValues(left, right);
}

function compareValues(left: NonNullable<SortValue>, right: NonNullable<SortValue>): number {
  if (typeof left === 'string' || typeof right === 'string') {
    if (typeof left !== typeof right) return typeof left === 'string' ? 1 : -1;
    return compareText(left as string, right as string);
  }
  const a = typeof left === 'number' ? left : BigInt(left[0]);
  const b = typeof right === 'number' ? right : BigInt(right[0]);
  return a < b ? -1 : Number(a > b);
}

function fieldKey(
  { fields, source }: Inquiry,
  name: string,
  isDescending: boolean,
  per: NamedRows | undefined,
): SortKey {
  const column = columnOf(fields, name, per);
  const forms = new Map(column.fields.map((field) => [field, formsOf(field)]));
  const readers = new Map([...forms.values()].flat().map((form) => [form, valueReader(form)]));
  const read = columnReader(column, (field, path) => {
    const rows = relativePath(rowPathOf(field), path);
    const own = (forms.get(field) as Field[]).map((form) => {
      const [values, convert] = [readers.get(form), sortValueOf(form, source.compiler.timeZone)];
      return (row: unknown) => (values?.(row) ?? []).map(convert);
    });
    return (holder): SortValue => {
      const all = rowPathOf(field) === path ? [holder] : rowsAt(holder, rows);
      const values = own.map((readForm) => all.flatMap(readForm)).find(({ length }) => length > 0);
      return values?.reduce((a, b) => (compareBy(isDescending, a, b) <= 0 ? a : b)) ?? null;
    };
  });
  const [form, ...others] = [...forms.values()].flat() as [Field, ...Field[]];
  const isOneOwnField = others.length === 0 && form.rows.length === 0;
  return {
    isDescending,
    paths: column.fields.map(sourcePathOf),
    field: isOneOwnField ? form : undefined,
    read: (subject) => read(subject) ?? null,
  };
}

/** In a column that mixes types, numbers go by their size, and other values as text. */
function formsOf(field: Field): Field[] {
  const exact = usable(field, exactForm(field), 'value');
  return field.asNumber?.part ? [field.asNumber, exact] : [exact];
}

function sortValueOf(form: Field, timeZone: string): (value: Value) => SortValue {
  // A day is its first instant, so that the days and the instants of a union compare.
  const periodOf = form.calendarDays && referencePeriod({}, form, {}, timeZone);
  return (value) => {
    if (periodOf && timeZone !== 'UTC') return periodOf(value as number).start;
    const own = form.type === 'ip' ? (indexedValue(form, value as string) as bigint) : value;
    return typeof own === 'bigint' ? [String(own)] : typeof own === 'string' ? own : Number(own);
  };
}
