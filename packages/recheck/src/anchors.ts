import { nodesOf } from '@harvestql/core';
import type { CheckedReference, Condition, Field } from '@harvestql/core';
import { isIndexedAsRead } from './indexed-dates.js';
import { setsOf, sourcesOf, type Rows } from './row-sources.js';

/** A date that comparisons refer to, such as `dx.start` or `record.dob`. */
export interface Anchor {
  /** Whose rows have it. Without this, the record has it. */
  readonly set?: Rows;
  /** One for each path that those rows lie at. */
  readonly fields: readonly Field[];
  readonly references: ReadonlySet<CheckedReference>;
}

/** Those with the most references come first: a window with two ends narrows most. */
export function anchorsIn(condition: Condition): Anchor[] {
  const sets = nodesOf(condition).flatMap((node) => (node.kind === 'rows' ? setsOf(node.set) : []));
  // In a pool, the values of one row cannot be told from those of the next.
  const named = sets.filter((set) =>
    sourcesOf(set).every(({ pooledIn }) => pooledIn === undefined),
  );
  const ofRecord = anchorsOf('record', [condition]).filter(({ fields }) =>
    fields.every(({ rows }) => rows.length === 0),
  );
  const ofRows = named.flatMap((set) => {
    const terms = set.members.flatMap((member) => ('term' in member ? member.term : []));
    const scope = set.having ? [...terms, set.having] : terms;
    return anchorsOf(set.name, scope).map((anchor) => ({ ...anchor, set }));
  });
  return [...ofRows, ...ofRecord].sort((a, b) => b.references.size - a.references.size);
}

export function refersTo({ references }: Anchor, node: Condition): boolean {
  return nodesOf(node).some(
    (part) =>
      part.kind === 'compare' && Object.values(part.references).some((to) => references.has(to)),
  );
}

export function fieldAt({ fields }: Anchor, rowPath: string): Field | undefined {
  return fields.find(({ rows }) => (rows.at(-1) ?? '') === rowPath);
}

function anchorsOf(name: string | undefined, scope: readonly Condition[]): Anchor[] {
  const byFields = new Map<string, CheckedReference[]>();
  for (const node of name === undefined ? [] : scope.flatMap((term) => nodesOf(term))) {
    if (node.kind !== 'compare' || !isIndexedAsRead(node.field)) continue;
    for (const reference of Object.values(node.references)) {
      if (reference.name !== name || !reference.fields.every(isIndexedAsRead)) continue;
      const key = JSON.stringify(reference.fields.map(({ path }) => path));
      const uses = byFields.get(key) ?? [];
      byFields.set(key, uses);
      uses.push(reference);
    }
  }
  return [...byFields.values()].map((uses) => ({
    fields: uses[0]?.fields ?? [],
    references: new Set(uses),
  }));
}
