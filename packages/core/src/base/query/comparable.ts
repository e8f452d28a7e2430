import type { Field } from './field.js';

const COMPARABLE = ['date', 'number', 'keyword', 'boolean'];

/** The form of a field whose values can be ordered, told apart and compared with another's. */
export function comparableForm(field: Field): Field | undefined {
  const form = field.type === 'text' ? field.exact : field;
  return form && COMPARABLE.includes(form.type) && !form.spans ? form : undefined;
}

export function hasNoMapping(field: Field): boolean {
  return field.type === 'unknown' && field.mappedAs === undefined;
}
