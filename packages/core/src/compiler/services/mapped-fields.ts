import type { FieldResolver } from '../../base/contracts/services.js';
import type { Field, FieldSchema } from '../../base/query/field.js';
import { isFieldName, joinPath } from '../../base/query/paths.js';

const RECORD: Field = { path: '', type: 'object', rows: [] };

export function mappedFields({ fields }: FieldSchema): FieldResolver {
  const unusable = new Set([...fields.keys()].filter((path) => !isFieldName(path)));
  return {
    resolve(concept, id) {
      const path = joinPath(concept, id);
      if (path === '' && id === undefined) return RECORD;
      const field = fields.get(path);
      if (field) return unusable.has(path) ? undefined : field;
      return isFieldName(path) ? freeKey(fields, path) : undefined;
    },
    paths: () => fields.keys(),
  };
}

function freeKey(fields: FieldSchema['fields'], path: string): Field | undefined {
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const parent = fields.get(path.slice(0, dot));
    if (!parent) return undefined;
    if (parent.anyKey) return { ...parent.anyKey, path };
  }
  return undefined;
}
