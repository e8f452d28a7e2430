import type { FieldResolver } from '../../base/contracts/services.js';
import type { Field, FieldSchema } from '../../base/query/field.js';
import { isFieldName, joinPath } from '../../base/query/paths.js';

const RECORD: Field = { path: '', type: 'object', rows: [] };

export function mappedFields({ fields, inferred }: FieldSchema): FieldResolver {
  // A query names few fields many times, so each path is joined and checked only once.
  const byConcept = new Map<string, Map<string | undefined, Field>>();
  return {
    resolve(concept, id) {
      const known = byConcept.get(concept)?.get(id);
      if (known) return known;
      const path = joinPath(concept, id);
      if (path === '' && id === undefined) return RECORD;
      if (!isFieldName(path)) return undefined;
      const field = fields.get(path);
      if (field) byConcept.set(concept, (byConcept.get(concept) ?? new Map()).set(id, field));
      return (
        field ?? freeKey(fields, path) ?? (inferred ? absentField(fields, concept, id) : undefined)
      );
    },
    paths: () => fields.keys(),
  };
}

/** A concept that no record has is a list without rows. */
function absentField(fields: FieldSchema['fields'], concept: string, id?: string): Field {
  const path = joinPath(concept, id);
  const rows: string[] = [];
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const above = path.slice(0, dot);
    const type = fields.get(above)?.type ?? (above === concept && 'nested');
    if (type === 'nested') rows.push(above);
  }
  return { path, type: id === undefined ? 'nested' : 'unknown', rows, absent: true };
}

function freeKey(fields: FieldSchema['fields'], path: string): Field | undefined {
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const parent = fields.get(path.slice(0, dot));
    if (!parent) return undefined;
    if (parent.anyKey) return { ...parent.anyKey, path };
  }
  return undefined;
}
