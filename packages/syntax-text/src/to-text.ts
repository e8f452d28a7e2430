import type { Branch, Concept, Param, ParamTerm, Query, Term } from '@harvestql/core';
import { KEYWORD, SIGNS } from './vocabulary.js';

const SIGN_OF = new Map([...SIGNS].map(([sign, operator]) => [operator, sign]));
const PLAIN_NAME = /^[\p{L}_@$][\p{L}\p{N}_@$-]*(?:\.[\p{L}\p{N}_@$-]+)*$/u;

/** What a piece of text stands in, which decides whether it needs parentheses. */
type Place = 'list' | 'or' | 'and' | 'not';

/**
 * Writes a valid query in the one-line syntax. `subject` and `x-` keys have no form there.
 *
 * @example
 * const parsed = compiler.parse(json);
 * if (parsed.ok) console.log(toText(parsed.query));
 */
export function toText(query: Query): string {
  return write(query.term, 'list', false);
}

function write(node: Term | ParamTerm, place: Place, inBraces: boolean): string {
  if (!('type' in node)) return writeParam(node);
  return 'operator' in node ? writeBranch(node, place, inBraces) : writeConcept(node as Concept);
}

function writeBranch(branch: Branch<Term | ParamTerm>, place: Place, inBraces: boolean): string {
  const { minimum = 1, terms } = branch;
  const operator = branch.operator.toLowerCase() as Branch<unknown>['operator'];
  const each = (inner: Place): string[] => terms.map((term) => write(term, inner, inBraces));
  if (operator === 'not') {
    return terms.length === 1 ? `not ${each('not')[0]}` : `not (${each('or').join(' or ')})`;
  }
  // Among params, even a branch of one keeps its term from sharing a deeper row.
  if (minimum > 1 || (terms.length === 1 && inBraces)) {
    return `at least ${minimum} of (${each('list').join(', ')})`;
  }
  if (terms.length === 1) return each(place).join('');
  const text = each(operator).join(` ${operator} `);
  return place === 'list' || (place === 'or' && operator === 'and') ? text : `(${text})`;
}

function writeConcept({ concept, params = [], quantifier = 'some' }: Concept): string {
  const [only] = params;
  if (concept === '' && params.length === 1 && only && !('type' in only)) return writeParam(only);
  const prefix = quantifier === 'some' ? '' : quantifier === 'none' ? 'no ' : `${quantifier} `;
  const list = params.map((param) => write(param, 'list', true)).join(', ');
  return `${prefix}${concept === '' ? 'record' : writeName(concept)} {${list && ` ${list} `}}`;
}

function writeParam(param: Param): string {
  const { id, options = {} } = param;
  const names = id === undefined ? ['record'] : [id].flat().map(writeName);
  const subject = Array.isArray(id) ? `[${names.join(', ')}]` : names.join('');
  const withOptions = Object.keys(options).length > 0 ? ` with ${writeValue(options)}` : '';
  return `${subject} ${writeTest(param.operator.toLowerCase(), param.values ?? param.value)}${withOptions}`;
}

function writeTest(operator: string, value: unknown): string {
  const sign = SIGN_OF.get(operator);
  if (sign && value !== undefined) return `${sign} ${writeValue(value)}`;
  const name = operator.replace(/^-/, '');
  const not = name === operator ? '' : 'not ';
  if (name === 'one' && Array.isArray(value)) return `${not}in ${writeValue(value)}`;
  if (name === 'range' && Array.isArray(value) && value.length === 2) {
    return `${not}in ${value.map((end) => (end === null ? '' : writeValue(end))).join('..')}`;
  }
  return `${not}${writeName(name)}${value === undefined ? '' : ` ${writeValue(value)}`}`;
}

function writeName(name: string): string {
  if (PLAIN_NAME.test(name) && !KEYWORD.test(name)) return name;
  return `\`${JSON.stringify(name).slice(1, -1).replaceAll('`', '\\`')}\``;
}

function writeValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeValue).join(', ')}]`;
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${/^\w+$/.test(key) ? key : writeValue(key)}: ${writeValue(member)}`);
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}
