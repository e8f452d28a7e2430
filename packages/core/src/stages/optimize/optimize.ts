import { allOf, anyOf, inRow, negate } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import { factorCodeLists } from './factor-code-lists.js';
import { foldConstants } from './fold-constants.js';
import { mergeNegations } from './merge-negations.js';
import { mergeNested } from './merge-nested.js';
import { mergeTerms } from './merge-terms.js';
import type { Pass, Simplify } from './pass.js';
import { removeDuplicates } from './remove-duplicates.js';

// A field holds several values and a concept several rows, so nothing merges under an `and` but
// negations. The terms of an `or` with a minimum are counted, so they do not merge at all.
const AND_PASSES: readonly Pass[] = [mergeNegations, removeDuplicates];
const OR_PASSES: readonly Pass[] = [mergeNested, factorCodeLists, mergeTerms, removeDuplicates];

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

const simplify: Simplify = (condition) => {
  if (condition.kind !== 'and' && condition.kind !== 'or') return foldConstants(condition);
  const { constants, repeats } = survey(condition.terms);
  if (constants) return simplify(foldConstants(condition));
  if (!repeats || (condition.kind === 'or' && condition.minimum > 1)) return condition;
  const isAnd = condition.kind === 'and';
  let { terms } = condition;
  for (const pass of isAnd ? AND_PASSES : OR_PASSES) {
    if (terms.length > 1) terms = pass(terms, simplify);
  }
  if (terms === condition.terms) return condition;
  return isAnd ? allOf(terms) : anyOf(terms);
};

/** Every pass needs two terms of one kind, and most branches are a pair that has none. */
function survey(terms: readonly Condition[]): { constants: boolean; repeats: boolean } {
  let constants = false;
  let repeats = terms.length > 2;
  let previous = '';
  for (const { kind } of terms) {
    constants ||= kind === 'constant';
    repeats ||= kind === previous;
    previous = kind;
  }
  return { constants, repeats };
}

function optimizeEach(terms: readonly Condition[]): readonly Condition[] {
  let changed: Condition[] | undefined;
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index] as Condition;
    const optimized = optimize(term);
    if (optimized !== term) (changed ??= terms.slice())[index] = optimized;
  }
  return changed ?? terms;
}
