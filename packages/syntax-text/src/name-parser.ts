import type { Span } from '@harvestql/core';
import type { ParseState } from './parse-state.js';
import { isName, type Token } from './token.js';
import type { Tokens } from './tokens.js';

/** Up to the next thing that ends a word, or a sign of arithmetic. */
const PIECE = /[^\s(){}[\],"`=<>!:;“”„≠≥≤&|+\-*/.]+/y;
const DOT = /\.(?!\.)/y;
const DEFINED_NAME = /^\$[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]*$/u;
const AMOUNT_OF_MONEY = /^\$[\d.]+$/;

/** A field, concept or row. After a dot, a part of it may stand in backticks. */
export function takeName(tokens: Tokens, expected: string): Token {
  if (!isName(tokens.peek())) throw tokens.unexpected(expected);
  const first = tokens.take();
  if (!isJoined(first, tokens.peek())) return first;
  const { text, end } = tokens.take();
  return { kind: 'name', text: first.text + text, start: first.start, end };
}

export function isJoined(first: Token, next: Token): boolean {
  return first.text.endsWith('.') && next.kind === 'name' && next.start === first.end;
}

/** A path that ends at `+`, `-`, `*` or `/`. Any part of it may stand in backticks. */
export function takePath(tokens: Tokens, expected: string): Span & { text: string } {
  const { start } = tokens.peek();
  const pieces: string[] = [];
  do {
    const at = pieces.length === 0 ? start : tokens.lastEnd;
    const piece = tokens.source[at] === '`' ? tokens.take() : tokens.takeMatch(PIECE, at);
    if (!piece) throw tokens.unexpected(expected);
    pieces.push(piece.text);
  } while (tokens.takeMatch(DOT, tokens.lastEnd));
  return { text: pieces.join('.'), start, end: tokens.lastEnd };
}

/** Whether `$name` stands here. Among search words it is one more, until something is defined. */
export function startsDefinedName(state: ParseState, distance = 0): boolean {
  const { kind, text, end } = state.tokens.peek(distance);
  if (kind !== 'word' || text[0] !== '$') return false;
  if (state.searches && (!state.scope.hasDefinitions || AMOUNT_OF_MONEY.test(text))) return false;
  return text.length > 1 || state.tokens.source[end] === '`';
}

export function takeDefinedName(state: ParseState): string {
  const { tokens } = state;
  const { text } = tokens.peek();
  if (text !== '$' && !DEFINED_NAME.test(text)) {
    throw tokens.unexpected('a name', 'A name with other signs takes backticks: $`my list`.');
  }
  state.mayBeStored = false;
  tokens.take();
  return text === '$' ? tokens.take().text : text.slice(1);
}
