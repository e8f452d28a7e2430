import { nodesOf, type Condition } from '@harvestql/core';

/** The parts that a condition asks beside the common ones, by their places in rising order. */
export type Needs = readonly number[];

export interface SharedParts {
  /** What all the conditions ask, such as the filter of a guard. */
  readonly common: Condition;
  readonly parts: readonly Condition[];
  /** For each condition. */
  readonly needs: readonly Needs[];
}

/** Takes conditions apart at their `and`, so that a part that several have is decided once. */
export function shareParts(conditions: readonly Condition[]): SharedParts {
  const known = new Map<unknown, Condition>();
  const lists = conditions.map((condition) => {
    const own = conjunctsOf(condition).map((part) => {
      const key = keyOf(part);
      if (!known.has(key)) known.set(key, part);
      return known.get(key);
    });
    return new Set(own);
  });
  const all = [...known.values()];
  const terms = all.filter((part) => lists.every((list) => list.has(part)));
  const parts = all.filter((part) => !terms.includes(part));
  return {
    common: terms.length > 0 ? { kind: 'and', terms } : { kind: 'constant', value: true },
    parts,
    needs: lists.map((list) => [...parts.keys()].filter((at) => list.has(parts[at]))),
  };
}

export function conjunctsOf(node: Condition): Condition[] {
  if (node.kind === 'and') return node.terms.flatMap(conjunctsOf);
  if (node.kind === 'constant' && node.value) return [];
  // The optimiser joins negations, and in another way for each choice of steps.
  if (node.kind !== 'not' || node.term.kind !== 'or' || node.term.minimum > 1) return [node];
  return node.term.terms.flatMap((term) => conjunctsOf({ kind: 'not', term }));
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
