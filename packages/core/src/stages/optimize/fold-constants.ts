import { isConstant, NEVER } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';
import { allOf, anyOf, negate } from '../../base/condition/folding.js';

export function foldConstants(condition: Condition): Condition {
  const { kind } = condition;
  if (kind === 'and' || kind === 'or') {
    if (!condition.terms.some(isAnyConstant)) return condition;
    return kind === 'and' ? allOf(condition.terms) : anyOf(condition.terms, condition.minimum);
  }
  if (kind === 'not') return isAnyConstant(condition.term) ? negate(condition.term) : condition;
  // `true` inside a row still asks for the row.
  const isInRow = kind === 'nested' || kind === 'count' || kind === 'named';
  return isInRow && isConstant(condition.term, false) ? NEVER : condition;
}

function isAnyConstant(term: Condition): boolean {
  return term.kind === 'constant';
}
