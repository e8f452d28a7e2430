import { allOf, ALWAYS, anyOf, NEVER } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';

export function foldConstants(condition: Condition): Condition {
  const { kind } = condition;
  if (kind === 'not' || kind === 'nested' || kind === 'count' || kind === 'named') {
    if (!isConstant(condition.term)) return condition;
    if (kind === 'not') return condition.term.value ? NEVER : ALWAYS;
    // `true` inside a row still asks for the row.
    return condition.term.value ? condition : NEVER;
  }
  if ((kind !== 'and' && kind !== 'or') || !condition.terms.some(isConstant)) return condition;
  const constants = condition.terms.filter(isConstant);
  const rest = condition.terms.filter((term) => !isConstant(term));
  const holding = constants.filter(({ value }) => value).length;
  if (condition.kind === 'or') return anyOf(rest, condition.minimum - holding);
  return holding === constants.length ? allOf(rest) : NEVER;
}

function isConstant(term: Condition): term is Extract<Condition, { kind: 'constant' }> {
  return term.kind === 'constant';
}
