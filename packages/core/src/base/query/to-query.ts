import type {
  CheckedBranch,
  CheckedConcept,
  CheckedNode,
  CheckedParamTerm,
  CheckedQuery,
  CheckedSteps,
  CheckedTerm,
  CheckedUnion,
  UsedList,
} from './checked-query.js';
import type { Branch, Concept, ParamTerm, Query, RowSteps, Term, Union } from './query.js';
import { isReference, mapPlaces } from './reference.js';

interface Options {
  /** Writes lists and cohorts by their names, and keeps the query's definitions. */
  readonly keepsNames?: boolean;
  /** Hears of each piece of JSON that is made, and of the node that it stands for. */
  readonly onNode?: (json: object, node: CheckedNode) => void;
}

/** Back to JSON, in one spelling: lower-case operators, `value`, and no client keys. */
export function toQuery(query: CheckedQuery, { keepsNames, onNode }: Options = {}): Query {
  function made<Json extends object>(json: Json, node: CheckedNode): Json {
    onNode?.(json, node);
    return json;
  }

  function toTerm(term: CheckedTerm): Term {
    if (keepsNames && term.cohort !== undefined) return { type: 'cohort', name: term.cohort };
    return term.type === 'branch' ? made(toBranch(term, toTerm), term) : toRows(term);
  }

  function toRows(term: CheckedConcept | CheckedUnion): Concept | Union {
    const steps = { ...toSteps(term), ...(term.having && { having: toTerm(term.having) }) };
    if (term.type === 'union') {
      return made(
        { type: 'union', terms: term.terms.map(toTerm) as Union['terms'], ...steps },
        term,
      );
    }
    const { field, written: concept = field.path, quantifier, params } = term;
    const start = { concept, ...(quantifier !== 'some' && { quantifier }) };
    return made({ type: 'concept', ...start, params: params.map(toParamTerm), ...steps }, term);
  }

  function toParamTerm(term: CheckedParamTerm): ParamTerm {
    if (term.type === 'branch') return made(toBranch(term, toParamTerm), term);
    const { id, operator, negated, options, references, lists = [] } = term;
    const value = keepsNames ? lists.reduce(withName, term.value) : term.value;
    const param = {
      ...(id !== undefined && { id }),
      operator: negated ? `-${operator}` : operator,
      ...(value !== undefined && { value: references ? mapPlaces(value, asWritten) : value }),
      ...(Object.keys(options).length > 0 && { options }),
    };
    return made(param, term);
  }

  const define = Object.entries((keepsNames && query.define) || {}).map(([name, definition]) => [
    name,
    'type' in definition ? toTerm(definition) : definition,
  ]);
  const own = define.length > 0 && { define: Object.fromEntries(define) };
  return { type: 'query', ...own, term: toTerm(query.term) };
}

function withName(value: unknown, { name, key }: UsedList): unknown {
  return key === undefined ? { list: name } : { ...(value as object), [key]: { list: name } };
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
