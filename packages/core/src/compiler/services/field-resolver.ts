import type { Field, FieldSchema } from '../../base/query/field.js';
import { isFieldName, joinPath } from '../../base/query/paths.js';

export interface FieldResolver {
  /** The field `id` of a concept or, without `id`, the concept itself. `""` is the record. */
  resolve(concept: string, id?: string): Field | undefined;
  /** Every known path, for suggestions. */
  paths(): Iterable<string>;
}

const NO_ROWS: readonly string[] = [];
const RECORD: Field = { path: '', type: 'object', rows: NO_ROWS };

function guessingFields(isNested: (concept: string) => boolean): FieldResolver {
  return {
    resolve(concept, id) {
      const nested = isNested(concept);
      if (id === undefined) {
        return { path: concept, type: nested ? 'nested' : 'object', rows: NO_ROWS };
      }
      return { path: joinPath(concept, id), type: 'unknown', rows: nested ? [concept] : NO_ROWS };
    },
    paths: () => [],
  };
}

/** The original evaluator's rule: a concept with a dot is a nested path. */
export const unmappedFields = guessingFields((concept) => concept.includes('.'));

/** Accepts whatever some mapping could make valid. */
export const anyFields = guessingFields((concept) => concept !== '');

export function mappedFields({ fields }: FieldSchema): FieldResolver {
  const concepts = indexByConcept(fields);
  let last: Members | undefined;
  return {
    resolve(concept, id) {
      // The params of a concept come one after another.
      if (id === undefined || last?.path !== concept) last = concepts.get(concept);
      const field = id === undefined ? last?.self : last?.byId.get(id);
      if (field) return field;
      const path = joinPath(concept, id);
      if (path === '' && id === undefined) return RECORD;
      if (!isFieldName(path)) return undefined;
      return fields.get(path) ?? freeKey(fields, path);
    },
    paths: () => fields.keys(),
  };
}

interface Members {
  readonly path: string;
  readonly self: Field | undefined;
  readonly byId: Map<string, Field>;
}

/** Spares each param the joining and hashing of a new string. */
function indexByConcept(fields: FieldSchema['fields']): Map<string, Members> {
  const index = new Map<string, Members>();
  function membersOf(concept: string): Members['byId'] {
    const self = concept === '' ? RECORD : fields.get(concept);
    // The field's own string, since that is the one that comes back with each param.
    const path = self?.path === concept ? self.path : concept;
    const members = index.get(path) ?? { path, self, byId: new Map() };
    index.set(path, members);
    return members.byId;
  }
  for (const [path, field] of fields) {
    if (!isFieldName(path)) continue;
    membersOf('').set(path, field);
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      membersOf(path.slice(0, dot)).set(path.slice(dot + 1), field);
    }
  }
  return index;
}

function freeKey(fields: FieldSchema['fields'], path: string): Field | undefined {
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const parent = fields.get(path.slice(0, dot));
    if (!parent) return undefined;
    if (parent.anyKey) return { ...parent.anyKey, path };
  }
  return undefined;
}
