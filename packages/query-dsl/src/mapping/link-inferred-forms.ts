import type { Field } from '@harvestql/core';

const PARTS = [
  { suffix: '.as_number', key: 'asNumber', type: 'number', part: 'values' },
  { suffix: '.as_ordinal', key: 'asNumber', type: 'number', part: 'codes' },
  { suffix: '__as_number', key: 'asNumber', type: 'number', part: 'values' },
  { suffix: '__as_ordinal', key: 'asNumber', type: 'number', part: 'codes' },
  { suffix: '.as_date', key: 'asDate', type: 'date', part: 'values' },
  { suffix: '__as_date', key: 'asDate', type: 'date', part: 'values' },
] as const;

/** A mapping that was inferred from records marks the forms of its fields by their names. */
export function linkInferredForms(fields: Map<string, Field>): void {
  for (const [path, field] of fields) {
    const asWritten = field.type === 'number' ? fields.get(`${path}.as_written`) : undefined;
    if (asWritten?.type === 'keyword') fields.set(path, { ...field, asWritten });
    if (field.type !== 'keyword') continue;
    for (const { suffix, key, type, part } of PARTS) {
      const found = fields.get(path + suffix);
      if (found?.type !== type || field[key]?.problem) continue;
      if (suffix.startsWith('.') && found.dropsMalformed !== 'leniently') continue;
      const form: Field = { ...found, part, sourcePath: path, dropsMalformed: 'leniently' };
      fields.set(form.path, form).set(path, { ...(fields.get(path) ?? field), [key]: form });
    }
  }
}
