import {
  nodesOf,
  visit,
  type CheckedParamTerm,
  type CheckedQuery,
  type FieldSchema,
} from '@harvestql/core';

/** A plain object at which several params of one concept must hold together. */
export interface PooledPath {
  readonly path: string;
  /** Of the concept. */
  readonly pointer: string;
  /** Where the tested values stand in a record. */
  readonly sources: readonly string[];
}

type Together = readonly CheckedParamTerm[];

/** If such an object is a list, the index pools its elements, and each param may hold for another. */
export function pooledPaths(query: CheckedQuery, { fields }: FieldSchema): PooledPath[] {
  const found = new Map<string, PooledPath>();
  for (const node of nodesOf(query)) {
    if (node.type !== 'concept') continue;
    const lists = [node, ...(node.elsewhere ?? [])].flatMap(({ params }) => togetherIn(params));
    for (const list of lists.filter(({ length }) => length > 1)) {
      for (const { path, sources } of sharedObjects(list, fields)) {
        const known = found.get(path) ?? { path, pointer: node.pointer, sources: [] };
        found.set(path, { ...known, sources: [...new Set([...known.sources, ...sources])] });
      }
    }
  }
  return [...found.values()];
}

/** The list itself, and every branch in it that asks for more than one of its terms. */
function togetherIn(params: Together): Together[] {
  const inside = (term: CheckedParamTerm): Together[] =>
    visit<CheckedParamTerm, Together[]>(term, {
      param: () => [],
      branch: ({ operator, minimum = 1, terms }) =>
        operator === 'and' || minimum > 1 ? togetherIn(terms) : terms.flatMap(inside),
    });
  return [params, ...params.flatMap(inside)];
}

function sharedObjects(
  terms: Together,
  fields: FieldSchema['fields'],
): Omit<PooledPath, 'pointer'>[] {
  const below = new Map<string, { terms: Set<CheckedParamTerm>; sources: Set<string> }>();
  for (const term of terms) {
    const tested = nodesOf(term).flatMap((node) => (node.type === 'param' ? node.fields : []));
    for (const { path, sourcePath = path } of tested) {
      for (const above of pathsAbove(path)) {
        const uses = below.get(above) ?? { terms: new Set(), sources: new Set() };
        below.set(above, { terms: uses.terms.add(term), sources: uses.sources.add(sourcePath) });
      }
    }
  }
  const shared = [...below].filter(([, uses]) => uses.terms.size > 1);
  // A nested row further down ties the params to one element of every list above it.
  const isTied = (path: string, amount: number): boolean =>
    shared.some(
      ([inner, uses]) =>
        inner.startsWith(`${path}.`) &&
        fields.get(inner)?.type === 'nested' &&
        uses.terms.size === amount,
    );
  return shared
    .filter(([path, uses]) => fields.get(path)?.type === 'object' && !isTied(path, uses.terms.size))
    .map(([path, uses]) => ({ path, sources: [...uses.sources] }));
}

function pathsAbove(path: string): string[] {
  return [...path.matchAll(/\./g)].map(({ index }) => path.slice(0, index));
}
