import { allOf, anyOf, inRow, negate } from '../condition/combine.js';
import type { Condition } from '../condition/condition.js';
import { factorCodeLists } from './factor-code-lists.js';
import { foldConstants } from './fold-constants.js';
import { mergeNegations } from './merge-negations.js';
import { mergeNested } from './merge-nested.js';
import { mergeTerms } from './merge-terms.js';
import type { Pass, Simplify } from './pass.js';
import { removeDuplicates } from './remove-duplicates.js';

// A field holds several values and a concept several rows, so nothing merges under an `and` but
// negations. The terms of an `or` with a minimum are counted, so they do not merge at all.
const PASSES: Record<'and' | 'or', readonly Pass[]> = {
  and: [mergeNegations, removeDuplicates],
  or: [mergeNested, factorCodeLists, mergeTerms, removeDuplicates],
};

/** Rewrites from the leaves up. Gives the same object if there is nothing to gain. */
export function optimize(condition: Condition): Condition {
  switch (condition.kind) {
    case 'and':
    case 'or': {
      const terms = optimizeEach(condition.terms);
      if (terms === condition.terms) return simplify(condition);
      return simplify(condition.kind === 'and' ? allOf(terms) : anyOf(terms, condition.minimum));
    }
    case 'not':
    case 'nested': {
      const term = optimize(condition.term);
      if (term === condition.term) return foldConstants(condition);
      return foldConstants(condition.kind === 'not' ? negate(term) : inRow(condition.path, term));
    }
    default:
      return condition;
  }
}

const simplify: Simplify = (unfolded) => {
  const condition = foldConstants(unfolded);
  if (condition.kind !== 'and' && (condition.kind !== 'or' || condition.minimum > 1)) {
    return condition;
  }
  let { terms } = condition;
  for (const pass of PASSES[condition.kind]) {
    if (terms.length > 1) terms = pass(terms, simplify);
  }
  if (terms === condition.terms) return condition;
  return condition.kind === 'and' ? allOf(terms) : anyOf(terms);
};

function optimizeEach(terms: readonly Condition[]): readonly Condition[] {
  let changed: Condition[] | undefined;
  terms.forEach((term, index) => {
    const optimized = optimize(term);
    if (optimized !== term) (changed ??= [...terms])[index] = optimized;
  });
  return changed ?? terms;
}
