import type {
  CheckedBranch,
  CheckedParamTerm,
  CheckedQuery,
  CheckedTerm,
} from './checked-query.js';
import type { Branch, ParamTerm, Query, Term } from './query.js';

/** Back to JSON, in one spelling: lower-case operators, `value`, and no client keys. */
export function toQuery({ term }: CheckedQuery): Query {
  return { type: 'query', term: toTerm(term) };
}

function toTerm(term: CheckedTerm): Term {
  if (term.type === 'branch') return toBranch(term, toTerm);
  const { field, quantifier, params } = term;
  return {
    type: 'concept',
    concept: field.path,
    ...(quantifier !== 'some' && { quantifier }),
    params: params.map(toParamTerm),
  };
}

function toParamTerm(term: CheckedParamTerm): ParamTerm {
  if (term.type === 'branch') return toBranch(term, toParamTerm);
  const { id, operator, negated, value, options } = term;
  return {
    ...(id !== undefined && { id }),
    operator: negated ? `-${operator}` : operator,
    ...(value !== undefined && { value }),
    ...(Object.keys(options).length > 0 && { options }),
  };
}

function toBranch<From, To>(branch: CheckedBranch<From>, convert: (term: From) => To): Branch<To> {
  const { operator, minimum, terms } = branch;
  return {
    type: 'branch',
    operator,
    ...(minimum !== undefined && { minimum }),
    terms: terms.map(convert),
  };
}
