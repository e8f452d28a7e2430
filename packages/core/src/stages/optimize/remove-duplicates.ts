import type { Condition } from '../../base/condition/condition.js';
import type { Pass } from './pass.js';
import { areSame, hashOf } from './sameness.js';

/** So few terms are compared pair by pair, which needs no table of hashes. */
const FEW = 8;

/** `a and a` → `a`, and the same for `or`. */
export const removeDuplicates: Pass = (terms) => {
  if (terms.length <= FEW && !hasPair(terms)) return terms;
  const seen = new Map<number, Condition>();
  const kept = terms.filter((term) => {
    const hash = hashOf(term);
    const earlier = seen.get(hash);
    if (!earlier) seen.set(hash, term);
    return !earlier || !areSame(earlier, term);
  });
  return kept.length === terms.length ? terms : kept;
};

function hasPair(terms: readonly Condition[]): boolean {
  for (let later = 1; later < terms.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (areSame(terms[earlier] as Condition, terms[later] as Condition)) return true;
    }
  }
  return false;
}
