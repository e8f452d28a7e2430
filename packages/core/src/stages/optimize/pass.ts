import type { Condition } from '../../base/condition/condition.js';

/** Runs the passes on a new node whose terms are optimised already. */
export type Simplify = (condition: Condition) => Condition;

/** Rewrites the terms of one branch. Gives the same list if it changes nothing. */
export type Pass = (terms: readonly Condition[], simplify: Simplify) => readonly Condition[];

/** Merges the terms that share a key. The result takes the place of the first. */
export function mergeBy<Member extends Condition>(
  terms: readonly Condition[],
  keyOf: (term: Condition) => unknown,
  merge: (group: readonly [Member, ...Member[]]) => Condition,
): readonly Condition[] {
  const keys = terms.map(keyOf);
  let candidates = 0;
  for (const key of keys) if (key !== undefined) candidates++;
  if (candidates < 2) return terms;
  if (keys.every((key) => key === keys[0])) return [merge(terms as [Member, ...Member[]])];

  const groups = new Map<unknown, [Member, ...Member[]]>();
  const slots: [Member, ...Member[]][] = [];
  for (const [index, term] of (terms as readonly Member[]).entries()) {
    const key = keys[index];
    const group = groups.get(key);
    if (group) {
      group.push(term);
      continue;
    }
    const slot: [Member] = [term];
    if (key !== undefined) groups.set(key, slot);
    slots.push(slot);
  }
  if (slots.length === terms.length) return terms;
  return slots.map((group) => (group.length > 1 ? merge(group) : group[0]));
}
