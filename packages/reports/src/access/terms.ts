import type { Branch, Concept, Param, Query, Term } from '@harvestql/core';

export function queryOf(term: Term): Query {
  return { type: 'query', term };
}

export function branch(operator: Branch<Term>['operator'], terms: readonly Term[]): Branch<Term> {
  return { type: 'branch', operator, terms };
}

export function allOf(terms: readonly Term[]): Term {
  return terms.length === 1 ? (terms[0] as Term) : branch('and', terms);
}

/** One test of the record. It holds if it does in some row. */
export function test(param: Param): Concept {
  return { type: 'concept', concept: '', params: [param] };
}
