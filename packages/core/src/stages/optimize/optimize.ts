import { allOf, anyOf } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import { isFieldTest } from '../../base/condition/node-parts.js';
import { mapConditionChildren } from '../../base/tree/condition-children.js';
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
  if (isFieldTest(condition)) return condition;
  return simplify(mapConditionChildren(condition, optimize));
}

const simplify: Simplify = (condition) => {
  const folded = foldConstants(condition);
  if (folded !== condition) return simplify(folded);
  const isAnd = condition.kind === 'and';
  if (!isAnd && (condition.kind !== 'or' || condition.minimum > 1)) return condition;
  let { terms } = condition;
  for (const pass of isAnd ? AND_PASSES : OR_PASSES) {
    if (!mayBeAlike(terms)) break;
    terms = pass(terms, simplify);
  }
  if (terms === condition.terms) return condition;
  return isAnd ? allOf(terms) : anyOf(terms);
};

/** Every pass needs two terms of one kind, and most branches are a pair that differs in kind. */
function mayBeAlike(terms: readonly Condition[]): boolean {
  return terms.length === 2 ? terms[0]?.kind === terms[1]?.kind : terms.length > 2;
}
