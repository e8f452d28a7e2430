import type {
  Branch,
  Concept,
  OperatorMetadata,
  Param,
  ParamTerm,
  Query,
  Term,
  Union,
} from '@harvestql/core';
import { kindOfTerm, visitTerm } from '@harvestql/core/support';
import { headOf } from '../scope.js';
import { KEYWORD } from '../vocabulary.js';
import {
  inBackticks,
  writeDefinedName,
  writeHeadName,
  writeName,
  writePath,
} from './write-name.js';
import { hasSign, writeParam } from './write-param.js';
import { writeNamedList, writeReference, writeValue } from './write-value.js';

export interface ToTextOptions {
  /**
   * The operators of a compiler that has default fields. Where it could read a test as search
   * words, the field gets backticks.
   */
  readonly operators?: readonly OperatorMetadata[];
}

/** What a piece of text stands in, which decides whether it needs parentheses. */
type Place = 'list' | 'or' | 'and' | 'not';

interface Where extends ToTextOptions {
  readonly rows: readonly string[];
  readonly inBraces?: boolean;
}

/**
 * Writes a valid query in the one-line syntax. `subject` and `x-` keys have no form there.
 *
 * @example
 * const parsed = compiler.parse(json);
 * if (parsed.ok) console.log(toText(parsed.query));
 */
export function toText(query: Query, options: ToTextOptions = {}): string {
  // `queries.map(toText)` passes an index.
  const top = { operators: options.operators, rows: [] };
  const definitions = Object.entries(query.define ?? {}).map(([name, definition]) => {
    const list = Array.isArray(definition) ? writeValue(definition) : writeNamedList(definition);
    const written = KEYWORD.test(name) ? inBackticks(name) : writeDefinedName(name);
    return `let ${written} = ${list ?? `(${write(definition as Term, 'list', top)})`}\n`;
  });
  return definitions.join('') + write(query.term, 'list', top);
}

function write(node: Term | ParamTerm, place: Place, where: Where): string {
  return visitTerm(node, {
    param: (param) => writeParam(param, (name) => where.rows.includes(name)),
    branch: (branch) => writeBranch(branch, place, where),
    cohort: ({ name }) => `$${writeDefinedName(name)}`,
    concept: (concept) => writeLoneTest(concept, where) ?? writeRows(concept, where),
    union: (union) => writeRows(union, where),
  });
}

function isParam(node: Term | ParamTerm): node is Param {
  return kindOfTerm(node) === 'param';
}

function writeBranch(branch: Branch<Term | ParamTerm>, place: Place, where: Where): string {
  const { minimum = 1, terms } = branch;
  const operator = branch.operator.toLowerCase() as Branch<unknown>['operator'];
  const each = (inner: Place): string[] => terms.map((term) => write(term, inner, where));
  if (operator === 'not') {
    return terms.length === 1 ? `not ${each('not')[0]}` : `not (${each('or').join(' or ')})`;
  }
  // Among params, even a branch of one keeps its term from sharing a deeper row.
  if (minimum > 1 || (terms.length === 1 && where.inBraces)) {
    return `at least ${minimum} of (${each('list').join(', ')})`;
  }
  if (terms.length === 1) return each(place).join('');
  const text = each(operator).join(` ${operator} `);
  return place === 'list' || (place === 'or' && operator === 'and') ? text : `(${text})`;
}

/** One test of the record or of a named row needs no braces. */
function writeLoneTest(node: Concept, { rows, operators }: Where): string | undefined {
  const { concept, params: [only, second] = [] } = node;
  if (!only || second || !isParam(only) || hasSteps(node)) return undefined;
  const isRow = (name: string): boolean => rows.includes(name);
  const ids = [only.id ?? []].flat();
  if (isRow(concept) && ids.length > 0 && !concept.includes('.') && !quantityOf(node)) {
    return writeParam(only, isRow, (id) => writeName(`${concept}.${id}`));
  }
  if (concept !== '' || ids.some((id) => isRow(headOf(id)))) return undefined;
  const name = only.operator.toLowerCase();
  const mayBeWords =
    operators?.some((known) => known.name === name && known.needsMappedField) ||
    (!hasSign(name) && writeReference(only.value, isRow) !== undefined);
  return writeParam(only, isRow, mayBeWords ? inBackticks : writeName);
}

function hasSteps({ first, last, as, having, count }: Concept | Union): boolean {
  return (first ?? last ?? as ?? having ?? count) !== undefined;
}

function writeRows(node: Concept | Union, where: Where): string {
  const { first, last, as, having } = node;
  const by = first ?? last;
  const inner = { ...where, rows: as === undefined ? where.rows : [...where.rows, as] };
  const fields = [by ?? []].flat().map(writeHeadName).join(', ');
  const { source, tests } = visitTerm<Concept | Union, { source: string; tests: string }>(node, {
    concept: (concept) => ({
      source: pathOf(concept),
      tests: braces(writeList(concept.params ?? [], { ...inner, inBraces: true })),
    }),
    union: ({ terms }) => ({ source: `union(${writeList(terms, where)})`, tests: '' }),
  });
  return [
    quantityOf(node),
    by !== undefined && (first === undefined ? 'last' : 'first'),
    source,
    by !== undefined && `by ${typeof by === 'string' ? fields : `(${fields})`}`,
    as !== undefined && `as ${writeHeadName(as)}`,
    tests,
    having && `having ${write(having, 'not', inner)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function pathOf(node: Concept): string {
  if (node.concept === '') return 'record';
  return hasSteps(node) ? writeHeadName(node.concept) : writeName(node.concept);
}

function braces(list: string): string {
  return list ? `{ ${list} }` : '{}';
}

function writeList(nodes: readonly (Term | ParamTerm)[], where: Where): string {
  return nodes.map((node) => write(node, 'list', where)).join(', ');
}

function quantityOf({ quantifier = 'some', count }: Concept | Union): string {
  if (!count) return { some: '', none: 'no' }[quantifier.toLowerCase()] ?? 'every';
  const { distinct, round } = count;
  // An integer of 22 digits has an exponent otherwise.
  const [min, max] = [count.min, count.max].map((end) => (end === undefined ? '' : BigInt(end)));
  const ends =
    max === ''
      ? `at least ${min || 0}`
      : min === ''
        ? `at most ${max}`
        : min === max
          ? `exactly ${min}`
          : `${min}..${max}`;
  if (distinct === undefined) return ends;
  return `${ends} distinct ${writePath(distinct)}${round ? `/${round}` : ''} of`;
}
