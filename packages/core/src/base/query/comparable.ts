import type { Field, FieldType } from './field.js';

const COMPARABLE = ['date', 'number', 'keyword', 'boolean', 'ip'];

/** The form of a field whose values can be ordered, told apart and compared with another's. */
export function comparableForm(field: Field): Field | undefined {
  const form = field.type === 'text' ? field.exact : field;
  return form && COMPARABLE.includes(form.type) && !form.spans ? form : undefined;
}

/**
 * Columns that mix types, or are empty, can be compared with others in one of their forms. Gives
 * the fields as the first of the types that they all have.
 */
export function sharedForms(
  fields: readonly Field[],
  types: readonly FieldType[],
): Field[] | undefined {
  return types
    .map((type) => fields.map((field) => formAs(field, type)))
    .find((forms) => forms.every((form) => form !== undefined));
}

/** The same for telling values apart, where text stays text and 007 is not 7. */
export function equalForms(fields: readonly Field[]): Field[] | undefined {
  const isText = fields.every(({ type, absent }) => type === 'keyword' || absent);
  const hasCodes = fields.some(({ asNumber }) => asNumber?.part === 'codes');
  if (isText) return sharedForms(fields, ['keyword']);
  return sharedForms(
    fields,
    hasCodes ? ['date', 'keyword'] : ['date', 'number', 'boolean', 'keyword'],
  );
}

function formAs(field: Field, type: FieldType): Field | undefined {
  if (field.type === type) return field;
  if (field.absent) return { ...field, type };
  if (type === 'keyword') return field.asWritten;
  return [field.asNumber, field.asDate].find((form) => form?.part && form.type === type);
}

export function hasNoMapping(field: Field): boolean {
  return field.type === 'unknown' && field.mappedAs === undefined;
}
