import type {
  CheckedBranch,
  CheckedConcept,
  CheckedNode,
  CheckedParamTerm,
  CheckedQuery,
  CheckedSteps,
  CheckedTerm,
  CheckedUnion,
} from './checked-query.js';
import type { Branch, Concept, ParamTerm, Query, RowSteps, Term, Union } from './query.js';
import { isReference, mapPlaces } from './reference.js';

/** Hears of each piece of JSON that is made, and of the node that it stands for. */
type OnNode = (json: object, node: CheckedNode) => void;

/** Back to JSON, in one spelling: lower-case operators, `value`, and no client keys. */
export function toQuery(query: CheckedQuery, onNode?: OnNode): Query {
  function made<Json extends object>(json: Json, node: CheckedNode): Json {
    onNode?.(json, node);
    return json;
  }

  function toTerm(term: CheckedTerm): Term {
    return term.type === 'branch' ? made(toBranch(term, toTerm), term) : toRows(term);
  }

  function toRows(term: CheckedConcept | CheckedUnion): Concept | Union {
    const steps = { ...toSteps(term), ...(term.having && { having: toTerm(term.having) }) };
    if (term.type === 'union') {
      return made({ type: 'union', terms: term.terms.map(toRows), ...steps }, term);
    }
    const { field, written: concept = field.path, quantifier, params } = term;
    const start = { concept, ...(quantifier !== 'some' && { quantifier }) };
    return made({ type: 'concept', ...start, params: params.map(toParamTerm), ...steps }, term);
  }

  function toParamTerm(term: CheckedParamTerm): ParamTerm {
    if (term.type === 'branch') return made(toBranch(term, toParamTerm), term);
    const { id, operator, negated, value, options, references } = term;
    const param = {
      ...(id !== undefined && { id }),
      operator: negated ? `-${operator}` : operator,
      ...(value !== undefined && { value: references ? mapPlaces(value, asWritten) : value }),
      ...(Object.keys(options).length > 0 && { options }),
    };
    return made(param, term);
  }

  return { type: 'query', term: toTerm(query.term) };
}

function toSteps({ order, name, quantifier, count }: CheckedSteps): RowSteps {
  const ids = order?.by.map(({ id }) => id) ?? [];
  const { distinct, ...amount } = count ?? {};
  return {
    ...(order && { [order.pick]: ids.length === 1 ? ids[0] : ids }),
    ...(name !== undefined && { as: name }),
    ...(quantifier !== 'some' && { quantifier }),
    ...(count && { count: { ...amount, ...(distinct && { distinct: distinct.id }) } }),
  };
}

function asWritten(item: unknown): unknown {
  if (!isReference(item)) return item;
  const { ref, times, plus, round } = item;
  const keys = Object.entries({ ref, times, plus, round });
  return Object.fromEntries(keys.filter(([, value]) => value !== undefined));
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
