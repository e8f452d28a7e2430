import type { Field, Leaf, TextCondition } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { refuse } from './refusal.js';

type ValueTest = Extract<Leaf, { kind: 'terms' | 'range' | 'text' | 'pattern' }>;

/** The types whose values QSTR and KQL read as the query DSL does. */
const KNOWN_TYPES = new Set([
  ...['keyword', 'constant_keyword', 'wildcard', 'flattened'],
  ...['text', 'match_only_text', 'search_as_you_type'],
  ...['byte', 'short', 'integer', 'long', 'unsigned_long', 'token_count'],
  ...['half_float', 'float', 'double', 'scaled_float'],
  ...['integer_range', 'long_range', 'float_range', 'double_range'],
  ...['date', 'date_nanos', 'boolean', 'ip'],
]);

export function isUnmapped(field: Field): boolean {
  return field.type === 'unknown' && field.mappedAs === undefined;
}

/** Refuses a test of values unless it is known to be exact on the field's type. */
export function checked<Test extends ValueTest>(test: Test): Test {
  const { path, mappedAs } = test.field;
  if (mappedAs === undefined) return test;
  if (!KNOWN_TYPES.has(mappedAs)) {
    refuse(`has no exact test for the values of ${quote(path)}, whose type is ${mappedAs}`);
  }
  if (['wildcard', 'constant_keyword'].includes(mappedAs) && textsOf(test).some(isMisread)) {
    refuse(`may misread the empty text, *, ? or \\ on ${quote(path)}, whose type is ${mappedAs}`);
  }
  return test;
}

function textsOf(test: ValueTest): readonly unknown[] {
  if (test.kind === 'terms') return test.values;
  if (test.kind === 'text') return [test.text];
  if (test.kind === 'range') return [];
  // Any other pattern is sent as a regexp, which is misread only if it is empty.
  return test.syntax === 'prefix' ? [test.pattern] : test.regexp === '()' ? [''] : [];
}

function isMisread(text: unknown): boolean {
  return /^$|[*?\\]/.test(String(text));
}

/** A test on a number, date or address runs on the index or on doc values, and both count. */
export function clausesOf({ type }: Field): number {
  return type === 'number' || type === 'date' || type === 'ip' ? 2 : 1;
}

/** Whether the leaf's `words` are the ones that the engine would make of its text. */
export function hasKnownWords({ field }: TextCondition): boolean {
  return field.type === 'keyword' || (field.type === 'text' && field.analyzer === undefined);
}

/** The mapping may split such a value at its spaces before it looks for it. */
export function maySplit(field: Field, value: unknown): boolean {
  return field.mappedAs === 'flattened' && !/^\S+$/.test(String(value));
}
