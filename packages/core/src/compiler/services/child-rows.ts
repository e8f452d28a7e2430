import type { Relation } from '../../base/query/field-indexing.js';
import type { FieldSchema } from '../../base/query/field.js';

/** The paths whose rows are child documents, each before those of its own children. */
export function childRows(schema: FieldSchema | undefined): Map<string, Relation> {
  const fields = schema?.childMarks ? [...schema.fields.values()] : [];
  const found = fields.flatMap(({ path, relation }) =>
    relation ? [[path, relation] as const] : [],
  );
  return new Map(found.sort(([a], [b]) => a.length - b.length));
}
