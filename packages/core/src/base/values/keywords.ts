import type { Scalar } from '../condition/draft.js';
import { quote } from '../support/wording.js';
import type { Field } from '../query/field.js';
import { normalized } from '../filters/text-filters.js';
import { BadValue } from '../diagnostics/bad-value.js';
import { Bound, type ValueType } from './value-type.js';

/** Orders as engines do: by code point, where JavaScript goes by UTF-16 unit. */
export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  let at = 0;
  while (left.charCodeAt(at) === right.charCodeAt(at)) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

function readText(value: Scalar): string {
  if (typeof value === 'string') return value;
  // The code 250.10 would otherwise be looked up as "250.1".
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return String(value);
  throw new BadValue({
    code: 'invalid-value',
    message: `The number ${value} has no single spelling as text.`,
    hint: 'Write it in quotes, as the records do.',
  });
}

export function checkLength(length: number, field: Field): void {
  if (field.ignoreAbove === undefined || length <= field.ignoreAbove) return;
  throw new BadValue({
    code: 'value-too-long',
    message: `The field ${quote(field.path)} does not index values longer than ${field.ignoreAbove} characters (ignore_above), and this one has ${length}.`,
    hint: 'Search for its words with a text operator, or raise ignore_above and index again.',
  });
}

export const keywords: ValueType = {
  equal(value, field) {
    const text = readText(value);
    checkLength(text.length, field);
    return text;
  },
  bound: (side, value) => new Bound(side, readText(value)),
  isBackwards: (from, to, field) =>
    compareText(normalized(field, readText(from)), normalized(field, readText(to))) > 0,
};
