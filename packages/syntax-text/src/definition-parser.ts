import type { Span } from '@harvestql/core';
import type { BranchParser } from './branch-parser.js';
import { startsDefinedName } from './name-parser.js';
import { OperandParser } from './operand-parser.js';
import type { ParseState } from './parse-state.js';
import { describeToken, failAt, isName, isSign, isWord } from './token.js';
import type { Tokens } from './tokens.js';

const SEPARATOR = /[;,]/y;

function startsDefinition(tokens: Tokens): boolean {
  return isWord(tokens.peek(), 'let') && isName(tokens.peek(1)) && isSign(tokens.peek(2), '=');
}

/** `let codes = […]` and `let adults = (…)`, as the query's `define`. */
export function parseDefinitions(state: ParseState, terms: BranchParser): object | undefined {
  const { tokens } = state;
  if (!startsDefinition(tokens)) return undefined;
  state.mayBeStored = false;
  state.scope.hasDefinitions = true;
  const first = tokens.peek();
  const definitions = new Map<string, unknown>();
  const keys: [string, Span][] = [];
  while (startsDefinition(tokens)) {
    tokens.take();
    const token = tokens.take();
    const name = token.kind === 'word' ? token.text.replace(/^\$(?=.)/, '') : token.text;
    if (definitions.has(name)) throw failAt(token, `${describeToken(token)} is defined twice.`);
    state.budget.spend('maxValues', token);
    tokens.take();
    definitions.set(name, parseDefinition(state, terms, tokens.textOf(token)));
    keys.push([name, token]);
    tokens.takeMatch(SEPARATOR);
  }
  if (tokens.peek().kind === 'end') {
    throw tokens.unexpected('a term after the definitions', 'To use one, write $ and its name.');
  }
  return state.node(Object.fromEntries(definitions), first, {}, Object.fromEntries(keys));
}

function parseDefinition(state: ParseState, terms: BranchParser, name: string): unknown {
  const { tokens } = state;
  if (isSign(tokens.peek(), '(')) return terms.not();
  if (isSign(tokens.peek(), '[') || startsDefinedName(state)) {
    return new OperandParser(state, { operator: 'one' }).operand();
  }
  const hint = `Write: let ${name} = ["a", "b"], or: let ${name} = (TERM)`;
  throw tokens.unexpected('a list in [ ], or a cohort in ( )', hint);
}
