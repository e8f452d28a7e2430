import * as plain from './combine.js';
import { ALWAYS, isConstant, NEVER, type AnyNode, type Logical } from './combine.js';
import type { Condition } from './condition.js';

// The builders of `combine.ts`, with the constants among their terms worked out: `a and true` is `a`.

export function allOf<Node extends AnyNode = Condition>(
  terms: readonly Node[],
): Node | Logical<Node> {
  if (terms.some((term) => isConstant(term, false))) return NEVER;
  return plain.allOf(terms.filter(isOpen));
}

/** Holds when at least `minimum` of the terms do. */
export function anyOf<Node extends AnyNode = Condition>(
  terms: readonly Node[],
  minimum = 1,
): Node | Logical<Node> {
  const holding = terms.filter((term) => isConstant(term, true)).length;
  return plain.anyOf(terms.filter(isOpen), minimum - holding);
}

export function negate<Node extends AnyNode = Condition>(term: Node): Node | Logical<Node> {
  if (isOpen(term)) return plain.negate(term);
  return isConstant(term, true) ? NEVER : ALWAYS;
}

/** `true` inside a row still asks for the row, so only `false` folds. */
export function atLeastRows(minimum: number, path: string, term: Condition): Condition {
  return minimum > 0 && isConstant(term, false) ? NEVER : plain.atLeastRows(minimum, path, term);
}

function isOpen(term: AnyNode): boolean {
  return term.kind !== 'constant';
}
