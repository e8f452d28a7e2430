// The least code that turns the benchmark's queries into clauses with each library. They know only
// the operators that those queries use, and no mapping.
import { formatQuery, type RuleGroupType, type RuleType } from '@react-querybuilder/core';
import { Ajv } from 'ajv';
import bodybuilder from 'bodybuilder';
import esb from 'elastic-builder';
import type { Branch, Concept, Param } from 'harvestql';

type Term = Branch<Term> | Concept;
type Query = { readonly term: Term };

const paramsOf = ({ params }: Concept): Param[] => params as Param[];
const isNested = ({ concept }: Concept): boolean => concept.includes('.');
const fieldOf = ({ concept }: Concept, { id }: Param): string =>
  concept ? `${concept}.${id}` : String(id);

function boundsOf({ operator, value }: Param): object {
  return Array.isArray(value) ? { gte: value[0], lte: value[1] } : { [operator]: value };
}

const isValid = new Ajv({ discriminator: true }).compile<Query>({
  type: 'object',
  required: ['type', 'term'],
  properties: { type: { const: 'query' }, term: { $ref: '#/definitions/term' } },
  definitions: {
    term: {
      type: 'object',
      required: ['type'],
      discriminator: { propertyName: 'type' },
      oneOf: [
        {
          properties: {
            type: { const: 'branch' },
            operator: { enum: ['and', 'or', 'not'] },
            terms: { type: 'array', items: { $ref: '#/definitions/term' } },
          },
        },
        {
          properties: {
            type: { const: 'concept' },
            concept: { type: 'string' },
            params: { type: 'array', items: { type: 'object', required: ['operator'] } },
          },
        },
      ],
    },
  },
});

function walkParam(field: string, param: Param): object {
  const { operator, value } = param;
  if (operator === 'set') return { ids: { values: value } };
  if (operator === 'one') return { terms: { [field]: value } };
  if (operator === 'eq') return { term: { [field]: value } };
  if (operator === '-eq') return { bool: { must_not: { term: { [field]: value } } } };
  return { range: { [field]: boundsOf(param) } };
}

function walk(term: Term): object {
  if (term.type === 'branch') {
    const terms = term.terms.map(walk);
    return {
      bool:
        term.operator === 'and' ? { filter: terms } : { should: terms, minimum_should_match: 1 },
    };
  }
  const query = { bool: { filter: paramsOf(term).map((p) => walkParam(fieldOf(term, p), p)) } };
  return isNested(term) ? { nested: { path: term.concept, query } } : query;
}

type Builder = bodybuilder.Bodybuilder;

function addParams(builder: Builder, concept: Concept): Builder {
  for (const param of paramsOf(concept)) {
    const { operator, value } = param;
    const field = fieldOf(concept, param);
    if (operator === 'set') builder.query('ids', 'values', value);
    else if (operator === '-eq') builder.notQuery('term', field, value);
    else if (operator === 'eq') builder.query('term', field, value);
    else if (operator === 'one') builder.query('terms', field, value);
    else builder.query('range', field, boundsOf(param));
  }
  return builder;
}

function addTerm(builder: Builder, method: 'query' | 'orQuery', term: Term): Builder {
  const add = builder[method] as (...args: unknown[]) => Builder;
  if (term.type === 'branch') {
    const inner = term.operator === 'and' ? 'query' : 'orQuery';
    return add.call(builder, 'bool', (b: Builder) =>
      term.terms.reduce((to, t) => addTerm(to, inner, t), b),
    );
  }
  const start = isNested(term) ? ['nested', 'path', term.concept] : ['bool'];
  return add.call(builder, ...start, (b: Builder) => addParams(b, term));
}

function buildParam(field: string, { operator, value }: Param): esb.Query {
  if (operator === 'set') return esb.idsQuery().values(value as string[]);
  if (operator === 'one') return esb.termsQuery(field, value as string[]);
  if (operator === 'eq') return esb.termQuery(field, value as string);
  if (operator === '-eq') return esb.boolQuery().mustNot(esb.termQuery(field, value as string));
  const range = esb.rangeQuery(field);
  return Array.isArray(value) ? range.gte(value[0]).lte(value[1]) : range.gt(value as number);
}

function build(term: Term): esb.Query {
  if (term.type === 'branch') {
    const terms = term.terms.map(build);
    const bool = esb.boolQuery();
    return term.operator === 'and' ? bool.filter(terms) : bool.should(terms).minimumShouldMatch(1);
  }
  const query = esb.boolQuery().filter(paramsOf(term).map((p) => buildParam(fieldOf(term, p), p)));
  return isNested(term) ? esb.nestedQuery(query, term.concept) : query;
}

const RULE_OPERATORS: Record<string, string> = {
  eq: '=',
  '-eq': '!=',
  gt: '>',
  range: 'between',
  one: 'in',
  set: 'in',
};

/** It has no form for a shared row, so its output means less than the others'. */
function toRules(term: Term): RuleGroupType {
  if (term.type === 'branch') return { combinator: term.operator, rules: term.terms.map(toRules) };
  const rules = paramsOf(term).map((param): RuleType => ({
    field: param.id ? fieldOf(term, param) : '_id',
    operator: RULE_OPERATORS[param.operator] ?? '',
    value: param.value,
  }));
  return { combinator: 'and', rules };
}

export const PEERS: Record<string, (query: Query) => unknown> = {
  'a bare walker with ajv': (query) =>
    isValid(query) && { query: walk(query.term), _source: false },
  bodybuilder: ({ term }) => addTerm(bodybuilder(), 'query', term).build(),
  'elastic-builder': ({ term }) =>
    esb.requestBodySearch().query(build(term)).source(false).toJSON(),
  'react-querybuilder': ({ term }) => ({ query: formatQuery(toRules(term), 'elasticsearch') }),
};
