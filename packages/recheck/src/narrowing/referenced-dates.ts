import { nodesOf } from '@harvestql/core';
import type { CheckedReference, Condition, Field, RowSet } from '@harvestql/core';
import { childrenOf, isRowSet, RECORD_NAME, rowPathOf } from '@harvestql/core/support';
import { setsOf, sourcesOf } from '@harvestql/core/support';
import { hasExactDates } from '../approximation/intervals.js';
import type { Capabilities } from '../capabilities.js';

/** A date field that comparisons refer to, such as `dx.start` or `record.dob`. */
export interface ReferencedDate {
  /** The set whose rows have it. Without this, the record has it. */
  readonly set?: RowSet<Condition>;
  /** One for each path that those rows lie at. */
  readonly fields: readonly Field[];
  readonly references: ReadonlySet<CheckedReference>;
}

/** Those with the most references come first, as a window with two ends rules out the most. */
export function referencedDatesIn(
  condition: Condition,
  capabilities: Capabilities,
): ReferencedDate[] {
  const unwritableIn = (node: Condition): Condition[] =>
    capabilities.canWrite(node) ? [] : [node, ...childrenOf(node).flatMap(unwritableIn)];

  const nodes = unwritableIn(condition);
  const ofRecord = datesOfName(RECORD_NAME, nodes).filter(({ fields }) =>
    fields.every(({ rows }) => rows.length === 0),
  );
  const ofRows = nodes
    .flatMap((node) => (node.kind === 'rows' ? setsOf(node.set) : []))
    // In a pool, the dates of one row cannot be told from those of the next.
    .filter((set) => sourcesOf(set).every(({ pooledIn }) => pooledIn === undefined))
    .flatMap((set) => {
      const dates = datesOfName(set.name, termsThatSeeName(set).flatMap(unwritableIn));
      return dates.map((date) => ({ ...date, set }));
    });
  return [...ofRows, ...ofRecord].sort((a, b) => b.references.size - a.references.size);
}

export function refersTo(node: Condition, { references }: ReferencedDate): boolean {
  return nodesOf(node)
    .flatMap((part) => (part.kind === 'compare' ? Object.values(part.references) : []))
    .some((reference) => references.has(reference));
}

export function fieldInRow({ fields }: ReferencedDate, rowPath: string): Field | undefined {
  return fields.find((field) => rowPathOf(field) === rowPath);
}

function termsThatSeeName({ members, having }: RowSet<Condition>): Condition[] {
  const terms = members.flatMap((member) => (isRowSet(member) ? [] : [member.term]));
  return having ? [...terms, having] : terms;
}

/** Groups the references to one row by the field that they read. */
function datesOfName(name: string | undefined, nodes: readonly Condition[]): ReferencedDate[] {
  const byPaths = new Map<string, ReferencedDate & { references: Set<CheckedReference> }>();
  for (const node of nodes) {
    if (node.kind !== 'compare' || !hasExactDates(node.field)) continue;
    for (const reference of Object.values(node.references)) {
      const { fields } = reference;
      if (reference.name !== name || !fields.every(hasExactDates)) continue;
      const paths = JSON.stringify(fields.map(({ path }) => path));
      const date = byPaths.get(paths) ?? { fields, references: new Set<CheckedReference>() };
      date.references.add(reference);
      byPaths.set(paths, date);
    }
  }
  return [...byPaths.values()];
}
