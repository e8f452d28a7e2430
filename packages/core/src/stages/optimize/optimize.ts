import { allOf, anyOf } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import { mapConditionChildren } from '../../base/tree/condition-children.js';
import { factorCodeLists } from './factor-code-lists.js';
import { foldConstants } from './fold-constants.js';
import { mergeNegations } from './merge-negations.js';
import { mergeNested } from './merge-nested.js';
import { mergeTerms } from './merge-terms.js';
import type { Pass, Simplify } from './pass.js';
import { removeDuplicates } from './remove-duplicates.js';

/** A pass, and the kind of term that it merges. It runs only on a branch that has two of those. */
interface Merge {
  readonly kind: Condition['kind'];
  readonly pass: Pass;
}

// A field holds several values and a concept several rows, so nothing merges under an `and` but
// negations. The terms of an `or` with a minimum are counted, so they do not merge at all.
const AND_MERGES: readonly Merge[] = [{ kind: 'not', pass: mergeNegations }];
const OR_MERGES: readonly Merge[] = [
  { kind: 'nested', pass: mergeNested },
  { kind: 'and', pass: factorCodeLists },
  { kind: 'terms', pass: mergeTerms },
  { kind: 'ids', pass: mergeTerms },
];

/** Rewrites from the leaves up. Gives the same object if there is nothing to gain. */
export function optimize(condition: Condition): Condition {
  return simplify(mapConditionChildren(condition, optimize));
}

const simplify: Simplify = (condition) => {
  const folded = foldConstants(condition);
  if (folded !== condition) return simplify(folded);
  const isAnd = condition.kind === 'and';
  if (!isAnd && (condition.kind !== 'or' || condition.minimum > 1)) return condition;
  let { terms } = condition;
  const repeated = repeatedKinds(terms);
  if (repeated.length === 0) return condition;
  for (const { kind, pass } of isAnd ? AND_MERGES : OR_MERGES) {
    if (repeated.includes(kind)) terms = pass(terms, simplify);
  }
  terms = removeDuplicates(terms, simplify);
  if (terms === condition.terms) return condition;
  return isAnd ? allOf(terms) : anyOf(terms);
};

function repeatedKinds(terms: readonly Condition[]): Condition['kind'][] {
  const seen: Condition['kind'][] = [];
  const repeated: Condition['kind'][] = [];
  for (const { kind } of terms) {
    if (!seen.includes(kind)) seen.push(kind);
    else if (!repeated.includes(kind)) repeated.push(kind);
  }
  return repeated;
}
