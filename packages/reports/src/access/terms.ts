import type { Branch, Concept, Param, Query, Term } from '@harvestql/core';

export function queryOf(term: Term): Query {
  return { type: 'query', term };
}

export function branch(operator: Branch<Term>['operator'], terms: readonly Term[]): Branch<Term> {
  return { type: 'branch', operator, terms };
}

/** One test of the record. A field that lies in rows passes if it does in some row. */
export function recordTest(param: Param): Concept {
  return { type: 'concept', concept: '', params: [param] };
}
