import type { Condition } from '@harvestql/core';
import { ALWAYS, conjunctsOf, folding, NEVER } from '@harvestql/core/support';

/**
 * Two searches that enclose a condition which a target may be unable to write.
 *
 * For `dx as d {} having no rx { day > d.day }`, the superset is `dx {}`: every member has a
 * diagnosis. The subset is `dx {} and no rx {}`: whoever matches that is a member.
 */
export interface Approximation {
  /** Matches everything that the condition matches, and perhaps more. */
  readonly superset: Condition;
  /** Matches nothing that the condition does not match. */
  readonly subset: Condition;
}

export const UNKNOWN: Approximation = { superset: ALWAYS, subset: NEVER };

export function exact(condition: Condition): Approximation {
  return { superset: condition, subset: condition };
}

export function supersetOnly(superset: Condition): Approximation {
  return { superset, subset: NEVER };
}

export function isExact({ superset, subset }: Approximation): boolean {
  return superset === subset;
}

/** Builds on both sides. `build` must be monotone: if a part matches more, so does its result. */
export function combine(
  parts: readonly Approximation[],
  build: (terms: Condition[]) => Condition,
): Approximation {
  const superset = build(parts.map((part) => part.superset));
  if (parts.every(isExact)) return exact(superset);
  return { superset, subset: build(parts.map((part) => part.subset)) };
}

export function intersection(parts: readonly Approximation[]): Approximation {
  return combine(parts, allOfEachOnce);
}

export function union(parts: readonly Approximation[]): Approximation {
  return combine(parts, anyOfEachOnce);
}

/** A negation swaps the sides: what is outside the subset holds everything outside the condition. */
export function complement(part: Approximation): Approximation {
  const superset = folding.negate(part.subset);
  return isExact(part) ? exact(superset) : { superset, subset: folding.negate(part.superset) };
}

// Several approximations of one condition share their parts, which a search need not repeat.

export function allOfEachOnce(terms: readonly Condition[]): Condition {
  return folding.allOf([...new Set(terms.flatMap(conjunctsOf))]);
}

export function anyOfEachOnce(terms: readonly Condition[]): Condition {
  const disjuncts = terms.flatMap((term) =>
    term.kind === 'or' && term.minimum === 1 ? term.terms : [term],
  );
  return folding.anyOf([...new Set(disjuncts)]);
}
