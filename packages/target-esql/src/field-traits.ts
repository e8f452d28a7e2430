import type { Field, TextCondition } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { refuse } from './refusal.js';

/** The types whose values QSTR and KQL read as the query DSL does. */
const KNOWN_TYPES = new Set([
  ...['keyword', 'constant_keyword', 'wildcard', 'flattened'],
  ...['text', 'match_only_text', 'search_as_you_type'],
  ...['byte', 'short', 'integer', 'long', 'unsigned_long', 'token_count'],
  ...['half_float', 'float', 'double', 'scaled_float'],
  ...['date', 'date_nanos', 'boolean', 'ip'],
]);

export function isUnmapped(field: Field): boolean {
  return field.type === 'unknown' && field.mappedAs === undefined;
}

export function checkType({ path, mappedAs }: Field): void {
  if (mappedAs === undefined || KNOWN_TYPES.has(mappedAs)) return;
  refuse(`has no exact test for the values of ${quote(path)}, whose type is ${mappedAs}`);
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
