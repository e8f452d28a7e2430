import type { Param, Span } from '@harvestql/core';
import { isName, type ParamParser } from './param-parser.js';
import { describeToken, failAt, type Token, type Tokens } from './tokens.js';

const OTHER_SYNTAX = /^[-+!]|^[&|]+$|\*|~\d*$/;

interface Search {
  readonly param: Param;
  readonly span: Span;
}

/** Search-box text: one phrase, or the words up to the next thing that is not one. */
export function parseSearch(
  tokens: Tokens,
  params: ParamParser,
  fields: readonly string[],
): Search {
  const id = fields.length === 1 ? fields[0] : [...fields];
  const first = tokens.peek();
  if (first.kind === 'string') {
    return { param: { id, operator: 'phrase', value: tokens.take().text }, span: first };
  }
  const words: string[] = [];
  while (isSearchWord(tokens.peek()) && !params.isAhead()) {
    const word = tokens.take();
    if (OTHER_SYNTAX.test(word.text)) {
      throw failAt(
        word,
        `The signs in ${describeToken(word)} mean nothing here, and would be ignored.`,
        'Use and, or and not. For a word prefix, write: FIELD query "canc*".',
      );
    }
    words.push(word.text);
  }
  const param = { id, operator: 'match', value: words.join(' '), options: { operator: 'and' } };
  return { param, span: tokens.spanFrom(first) };
}

export function startsSearch(tokens: Tokens, params: ParamParser): boolean {
  return tokens.peek().kind === 'string' || (isSearchWord(tokens.peek()) && !params.isAhead());
}

function isSearchWord(token: Token): boolean {
  return token.kind === 'word' && isName(token);
}
