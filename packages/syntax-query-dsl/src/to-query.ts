import type { Branch, FieldResolver, Param, ParamTerm, Query, Term } from '@harvestql/core';
import { isConstant } from '@harvestql/core/support';
import type { Rows, Selection, Test } from './selection.js';

interface Written {
  readonly query: Query;
  /** Leads a pointer into the query back to the clause of the search. */
  readonly originOf: (pointer: string) => string | undefined;
}

/** The row that terms are written for, and the name that it has in a `having`. */
interface Scope {
  readonly path: string;
  readonly name: string;
  readonly depth: number;
}

export function toQuery(selection: Selection, fields: FieldResolver): Written {
  const origins = new Map<unknown, string>();
  const from = <Node>({ pointer }: Rows | Test, node: Node): Node =>
    origins.set(node, pointer) && node;

  function term(node: Selection, scope: Scope): Term {
    if (node.kind === 'rows') return rows(node, scope);
    if (node.kind === 'not' && node.term.kind === 'rows' && node.term.atLeast === 1) {
      return rows(node.term, scope, { quantifier: 'none' });
    }
    if (node.kind !== 'test' && node.kind !== 'constant' && !negatedTest(node)) {
      return branch(node, (inner) => term(inner, scope));
    }
    return { type: 'concept', concept: scope.name, params: [param(node, scope.path)] };
  }

  function rows(node: Rows, outer: Scope, none?: { quantifier: 'none' }): Term {
    const { path, atLeast } = node;
    const parts = conjuncts(node.term);
    const params = parts.filter(fitsParams).map((part) => param(part, path));
    const rest = parts.filter((part) => !fitsParams(part));
    const scope = { path, name: freeName(path, outer.depth, fields), depth: outer.depth + 1 };
    const [only] = rest;
    const having = rest.length > 1 ? ({ kind: 'and', terms: rest } as const) : only;
    return from(node, {
      type: 'concept',
      concept: [outer.name, below(outer.path, path)].filter(Boolean).join('.'),
      params,
      ...(having && { as: scope.name, having: term(having, scope) }),
      ...(atLeast > 1 ? { count: { min: atLeast } } : none),
    });
  }

  function param(node: Selection, row: string): ParamTerm {
    // The language has no constants, but no id is in an empty list.
    if (node.kind === 'constant') return { operator: node.value ? '-set' : 'set', value: [] };
    if (node.kind === 'test') return test(node, row, false);
    const negated = negatedTest(node);
    if (negated) return test(negated, row, true);
    if (node.kind !== 'rows') return branch(node, (inner) => param(inner, row));
    if (isConstant(node.term, true)) {
      return from(node, { id: below(row, node.path), operator: 'defined' });
    }
    // The params of one "and" share a deeper row, and no param outside it does.
    const terms = conjuncts(node.term).map((inner) => param(inner, row));
    return from(node, { type: 'branch', operator: 'and', terms });
  }

  function test(node: Test, row: string, isNegated: boolean): Param {
    const { path, operator, value, options } = node;
    const negation = operator === 'defined' ? 'undefined' : `-${operator}`;
    return from(node, {
      ...(path !== undefined && { id: below(row, path) }),
      operator: isNegated ? negation : operator,
      ...(value !== undefined && { value }),
      ...(options && { options }),
    });
  }

  const query: Query = { type: 'query', term: term(selection, { path: '', name: '', depth: 0 }) };
  return { query, originOf: (pointer) => findOrigin(query, pointer, origins) };
}

type Compound = Extract<Selection, { kind: 'and' | 'or' | 'not' }>;

function branch<Item>(node: Compound, write: (inner: Selection) => Item): Branch<Item> {
  const terms = (node.kind === 'not' ? [node.term] : node.terms).map(write);
  const minimum = node.kind === 'or' && node.minimum > 1 && { minimum: node.minimum };
  return { type: 'branch', operator: node.kind, ...minimum, terms };
}

function negatedTest(node: Selection): Test | undefined {
  return node.kind === 'not' && node.term.kind === 'test' ? node.term : undefined;
}

function conjuncts(node: Selection): readonly Selection[] {
  if (isConstant(node, true)) return [];
  return node.kind === 'and' ? node.terms : [node];
}

/** Params reach a deeper row only with a plain list of tests on its fields. */
function fitsParams(node: Selection): boolean {
  switch (node.kind) {
    case 'constant':
    case 'test':
      return true;
    case 'not':
      return fitsParams(node.term);
    case 'and':
    case 'or':
      return node.terms.every(fitsParams);
    case 'rows': {
      const tests = conjuncts(node.term).map((part) => negatedTest(part) ?? part);
      return node.atLeast === 1 && tests.every((part) => part.kind === 'test' && part.path);
    }
  }
}

function below(row: string, path: string): string {
  return row === '' ? path : path.slice(row.length + 1);
}

function freeName(path: string, depth: number, fields: FieldResolver): string {
  const initial = /[a-z]/i.exec(path.slice(path.lastIndexOf('.') + 1))?.[0] ?? 'r';
  let name = `${initial}${depth + 1}`;
  while (fields.resolve('', name)?.mappedAs !== undefined) name += '_';
  return name;
}

function findOrigin(
  query: Query,
  pointer: string,
  origins: ReadonlyMap<unknown, string>,
): string | undefined {
  let node: unknown = query;
  let origin = pointer === '' ? '' : undefined;
  for (const key of pointer.split('/').slice(1)) {
    node = (node as Record<string, unknown> | undefined)?.[key];
    origin = origins.get(node) ?? origin;
  }
  return origin;
}
