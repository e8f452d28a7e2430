import { isObject } from '../support/data.js';
import type { Field } from './field.js';
import type { Reference } from './query.js';

/** The name by which a reference reaches the record. */
export const RECORD_NAME = 'record';

/** A reference whose name is in scope, and whose field exists. */
export interface CheckedReference extends Reference {
  /** Of the row, or `record`. */
  readonly name: string;
  /** One for each path that the row can lie at: several only for the row of a union. */
  readonly fields: readonly Field[];
  readonly pointer: string;
  /** In a condition that compares dates: how to read each of `fields`, in their order. */
  readonly dates?: readonly DateSource[];
}

export interface Duration {
  /** A whole number, negative for a move back. */
  readonly amount: number;
  /** Years, months, weeks and days go by the calendar, and the others are elapsed time. */
  readonly unit: 'y' | 'M' | 'w' | 'd' | 'h' | 'm' | 's';
}

/** A date of the field is first moved, and then stands for the period that it lies in. */
export interface DateSource {
  readonly field: Field;
  /** Absent if it is not moved. */
  readonly move?: Duration;
  /** The reference's own, or a day if either side holds calendar days. Absent for an instant. */
  readonly round?: Reference['round'];
}

export function isReference(value: unknown): value is CheckedReference {
  return isObject(value) && typeof value.ref === 'string' && Array.isArray(value.fields);
}

/** Changes each place where a reference may stand: the value itself, or its items or members. */
export function mapPlaces(
  value: unknown,
  change: (item: unknown, key?: string | number) => unknown,
): unknown {
  if (Array.isArray(value)) return value.map(change);
  if (!isObject(value) || 'ref' in value) return change(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, change(item, key)]));
}
