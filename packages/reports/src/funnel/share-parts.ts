import { nodesOf, type Condition } from '@harvestql/core';
import { allOf, conjunctsOf, isConstant } from '@harvestql/core/support';
import type { Combination } from '../source.js';

export interface SharedParts {
  /** What all the conditions ask, such as the filter of a guard. */
  readonly common: Condition;
  readonly parts: readonly Condition[];
  /** For each condition, the parts that it asks beside the common ones. */
  readonly combinations: readonly Combination[];
}

/**
 * Takes conditions apart at their `and`, so that a part that several have is decided once.
 *
 * `g and a`, `g and a and b` and `g and b` have `g` in common. Their parts are `[a, b]`, and their
 * combinations `[0]`, `[0, 1]` and `[1]`.
 */
export function shareParts(conditions: readonly Condition[]): SharedParts {
  const partsByKey = new Map<unknown, Condition>();
  function firstAlike(part: Condition): Condition {
    const key = keyOf(part);
    if (!partsByKey.has(key)) partsByKey.set(key, part);
    return partsByKey.get(key) as Condition;
  }
  const partSets = conditions.map((condition) => new Set(partsOf(condition).map(firstAlike)));

  const all = [...partsByKey.values()];
  const common = all.filter((part) => partSets.every((set) => set.has(part)));
  const parts = all.filter((part) => !common.includes(part));
  const combinations = partSets.map((set) =>
    parts.flatMap((part, at) => (set.has(part) ? at : [])),
  );
  return { common: allOf(common), parts, combinations };
}

/** The smallest conditions that must all hold. */
export function partsOf(condition: Condition): Condition[] {
  return conjunctsOf(condition).flatMap((node) => {
    if (isConstant(node, true)) return [];
    // The optimiser turns `not a and not b` into `not (a or b)`, which would hide the parts.
    if (node.kind !== 'not' || node.term.kind !== 'or' || node.term.minimum > 1) return [node];
    return node.term.terms.flatMap((term) => partsOf({ kind: 'not', term }));
  });
}

/** Equal only for parts that mean the same. What a plugin writes itself is never taken for equal. */
function keyOf(part: Condition): unknown {
  if (nodesOf(part).some(({ kind }) => kind === 'native')) return part;
  return JSON.stringify(part, (key, value) => {
    if (key === 'pointer') return undefined;
    if (key === 'field') return value.path;
    return key === 'fields' ? value.map(({ path }: { path: string }) => path) : value;
  });
}
