import type { Field, FieldSchema } from '../syntax/field.js';

export interface FieldResolver {
  /** The field `id` of a concept or, without `id`, the concept itself. `""` is the record. */
  resolve(concept: string, id?: string): Field | undefined;
  /** Every known path, for suggestions. */
  paths(): Iterable<string>;
}

const NO_ROWS: readonly string[] = [];
const RECORD: Field = { path: '', type: 'object', rows: NO_ROWS };

export function joinPath(concept: string, id: string | undefined): string {
  if (id === undefined) return concept;
  return concept === '' ? id : `${concept}.${id}`;
}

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
  const byConcept = indexByConcept(fields);
  return {
    resolve(concept, id) {
      const field = id === undefined ? fields.get(concept) : byConcept.get(concept)?.get(id);
      if (field) return field;
      const path = joinPath(concept, id);
      return path === '' ? RECORD : freeKey(fields, path);
    },
    paths: () => fields.keys(),
  };
}

/** Spares each param the joining and hashing of a new string. */
function indexByConcept(fields: FieldSchema['fields']): Map<string, FieldSchema['fields']> {
  const index = new Map<string, Map<string, Field>>([['', new Map(fields)]]);
  for (const [path, field] of fields) {
    for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      const concept = path.slice(0, dot);
      const members = index.get(concept) ?? new Map<string, Field>();
      index.set(concept, members.set(path.slice(dot + 1), field));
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
