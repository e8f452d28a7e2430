import type { CompareCondition, Condition } from '@harvestql/core';
import { greatest, least, type Comparable } from './comparables.js';
import type { Comparison, Side, Span } from './comparison.js';
import type { Row, Scope } from './row.js';

/** What a row must pass to have any chance: a key of its own against a value from outer rows. */
export interface Limit {
  /** A row without one cannot pass. */
  readonly key: (row: Row) => Comparable | undefined;
  readonly isLower: boolean;
  readonly isStrict: boolean;
  readonly isEquality: boolean;
  /** Without one, no row can pass. */
  readonly bound: (scope: Scope) => Comparable | undefined;
}

export interface Subject {
  /** What the searched row is called. */
  readonly own: string | undefined;
  /** The name of the row that the term stands in, or nothing for the searched row itself. */
  readonly current: string | undefined;
}

/** The limits that follow from the comparisons which a term cannot hold without. */
export function limitsOf(
  term: Condition,
  subject: Subject,
  comparisonOf: (node: CompareCondition) => Comparison,
): Limit[] {
  if (term.kind === 'and')
    return term.terms.flatMap((each) => limitsOf(each, subject, comparisonOf));
  if (term.kind === 'named')
    return limitsOf(term.term, { ...subject, current: term.name }, comparisonOf);
  if (term.kind !== 'compare') return [];
  const { own, current = own } = subject;
  const { values, ends } = comparisonOf(term);
  return ends.flatMap(({ side, name, spans }) =>
    (side === 'eq' ? (['gte', 'lte'] as const) : [side]).flatMap((half: Side): Limit[] => {
      const isLower = half === 'gt' || half === 'gte';
      const end: keyof Span = half === 'gte' || half === 'lt' ? 'low' : 'high';
      // Of several values, those that pass most easily decide.
      const [best, easiest] = isLower ? [greatest, least] : [least, greatest];
      const value = (row: Row): Comparable | undefined => best(values(row));
      const edge = (row: Row): Comparable | undefined =>
        easiest(spans(row).map((span) => span[end]));
      const kind = { isStrict: half === 'gt' || half === 'lt', isEquality: side === 'eq' };
      const of =
        (outer: string, read: typeof value): Limit['bound'] =>
        (scope) =>
          read(scope.named.get(outer) as Row);
      if (current === own && name !== own)
        return [{ ...kind, isLower, key: value, bound: of(name, edge) }];
      if (current === own || name !== own) return [];
      return [{ ...kind, isLower: !isLower, key: edge, bound: of(current as string, value) }];
    }),
  );
}
