import type { Data } from '../../base/support/data.js';

// Most nodes use none of the optional keys. Such a node fits its schema in shapes.ts at a glance,
// and only the others are checked against that. The optional keys are read by name as well, since
// `for … in` does not list the getters of a class.

export interface PlainConcept {
  readonly concept: string;
  readonly params: readonly unknown[];
}

/** A param with an operator, and at most one field and a value. */
export function isPlainParam(node: Data): boolean {
  for (const key in node) if (key !== 'id' && key !== 'operator' && key !== 'value') return false;
  const { id, operator, options } = node;
  return (
    typeof operator === 'string' &&
    (id === undefined || typeof id === 'string') &&
    options === undefined
  );
}

/** A concept with params, and without steps. Its `type` has been read already. */
export function isPlainConcept(node: Data): node is Data & PlainConcept {
  for (const key in node) if (key !== 'type' && key !== 'concept' && key !== 'params') return false;
  const { concept, params, first, last, as, having, count, quantifier } = node;
  const step = first ?? last ?? as ?? having ?? count ?? quantifier;
  return typeof concept === 'string' && Array.isArray(params) && step === undefined;
}

/** A branch without a minimum. Its `type` has been read already. */
export function isPlainBranch(node: Data): boolean {
  for (const key in node) if (key !== 'type' && key !== 'operator' && key !== 'terms') return false;
  const { operator, terms, minimum } = node;
  return typeof operator === 'string' && Array.isArray(terms) && minimum === undefined;
}
