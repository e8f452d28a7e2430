import { InputError, type Field } from '@harvestql/core';
import { indexedValue } from '@harvestql/core/reading';
import { quote } from '@harvestql/core/support';
import { compareText, exactForm, shortest, type Value } from '../access/field-values.js';
import type { Inquiry } from '../access/inquiry.js';
import { refusal, unplaced } from '../refusal.js';
import type { Grouping, GroupKey } from '../results.js';
import { ageBands, dayText, periodBands, widthBands, type Bands } from './bands.js';

export type Key = NonNullable<GroupKey>;

/** One side of a table. */
export interface Dimension {
  /** As it was named. */
  readonly path: string;
  /** The form whose values are grouped. */
  readonly field: Field;
  /** Absent if each value is a group. */
  readonly bands?: Bands;
  /** Only the keys that start so are wanted. */
  readonly prefix?: { readonly text: string; readonly ignoreCase: boolean };
  keyOf(value: Value): Key;
  compare(left: Key, right: Key): number;
}

export function typedForm(field: Field, type: 'number' | 'date'): Field | undefined {
  const form = field.type === type ? field : type === 'number' ? field.asNumber : field.asDate;
  return form?.spans ? undefined : form;
}

/** Throws an `InputError` if the field may not be shown, or cannot be grouped in that way. */
export function dimensionOf(inquiry: Inquiry, grouping: Grouping, now = 0): Dimension {
  const { field: path, kind } = grouping;
  const named = inquiry.fields.require(path);
  const type = kind === 'width' ? 'number' : 'date';
  const field = usable(named, kind === 'value' ? exactForm(named) : typedForm(named, type), kind);
  if (field.dropsMalformed) {
    const message = `Values of ${quote(path)} that are no ${field.type} count as missing here.`;
    const code = field.part ? 'mixed-field' : 'malformed-values-hidden';
    inquiry.warn([unplaced({ code, message }, 'warning')]);
  }
  const { timeZone } = inquiry.source.compiler;
  const bands =
    grouping.kind === 'value'
      ? undefined
      : grouping.kind === 'period'
        ? periodBands(field, grouping.period, timeZone)
        : grouping.kind === 'age'
          ? ageBands(field, grouping.width, timeZone, now)
          : widthBands(field, grouping.width);
  const keyOf = bands?.keyOf ?? ((value: Value): Key => keyOfValue(field, value));
  return { path, field, bands, keyOf, compare: (a, b) => compareKeys(field, a, b) };
}

/** Throws an `InputError` unless a field has that form. */
export function usable(named: Field, form: Field | undefined, kind: Grouping['kind']): Field {
  const problem = form?.problem ?? form?.valuesProblem;
  if (problem) throw new InputError([unplaced(problem)]);
  if (form) return form;
  const name = quote(named.path);
  if (kind === 'value' && named.type === 'text') {
    const hint = 'Give it a keyword sub-field in the mapping.';
    throw refusal('no-exact-field', `The text field ${name} does not keep whole values.`, hint);
  }
  const needed = { value: 'plain values', width: 'numbers', period: 'dates', age: 'dates' }[kind];
  const message = `This takes ${needed}, and ${name} is ${named.mappedAs ?? named.type}.`;
  throw refusal('wrong-field-type', message);
}

export function keyOfValue(field: Field, value: Value): Key {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'number') return value;
  return field.type === 'date' ? dayText(value) : shortest(field, value);
}

export function hasPrefix({ prefix }: Dimension, key: Key): boolean {
  if (!prefix) return true;
  const fold = (text: string): string => (prefix.ignoreCase ? text.toLowerCase() : text);
  return fold(String(key)).startsWith(fold(prefix.text));
}

function compareKeys(field: Field, left: Key, right: Key): number {
  if (field.type === 'ip') {
    return Number((indexedValue(field, left) as bigint) - (indexedValue(field, right) as bigint));
  }
  if (typeof left === 'string' && field.type !== 'number') return compareText(left, String(right));
  const difference = Number(left) - Number(right);
  if (difference !== 0) return difference;
  // Long numbers of one length, which differ only in their last digits.
  return Math.sign(Number(left)) * compareText(String(left), String(right));
}
