import { allOf, ALWAYS, anyOf, NEVER } from '../../base/condition/combine.js';
import type { Condition } from '../../base/condition/condition.js';

export function foldConstants(condition: Condition): Condition {
  switch (condition.kind) {
    case 'not':
      if (!isConstant(condition.term)) return condition;
      return condition.term.value ? NEVER : ALWAYS;
    case 'nested':
      // `true` inside still asks for a row.
      return isConstant(condition.term) && !condition.term.value ? NEVER : condition;
    case 'and':
    case 'or': {
      if (!condition.terms.some(isConstant)) return condition;
      const constants = condition.terms.filter(isConstant);
      const rest = condition.terms.filter((term) => !isConstant(term));
      const holding = constants.filter(({ value }) => value).length;
      if (condition.kind === 'or') return anyOf(rest, condition.minimum - holding);
      return holding === constants.length ? allOf(rest) : NEVER;
    }
    default:
      return condition;
  }
}

function isConstant(term: Condition): term is Extract<Condition, { kind: 'constant' }> {
  return term.kind === 'constant';
}
