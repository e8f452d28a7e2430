import type { Param, Span } from '@harvestql/core';
import { isHeadWord } from './head-parser.js';
import { startsDefinedName } from './name-parser.js';
import type { ParamParser } from './param-parser.js';
import type { ParseState } from './parse-state.js';
import { startsReference } from './reference-parser.js';
import { describeToken, failAt, isName, isSign, isWord, type Token } from './token.js';
import { startsValue } from './value-parser.js';

const OTHER_SYNTAX = /^[-+!]|^[&|]+$|\*|~\d*$/;
const LIKE_A_NAME = /^(?:\S+ (?:not )?(?:in|under) )?\$\p{L}\S*$/iu;
const LIKE_A_CONCEPT = /^(?:at most \d+|exactly \d+|(?:first|last)(?= \S+ by)) (\S+)(?: by \S+)?$/i;

interface Search {
  readonly param: Param;
  readonly span: Span;
}

/** Search-box text, and the mistakes that look like it. */
export class SearchParser {
  /** Where the last search ends. */
  lastEnd = -1;

  constructor(
    private readonly state: ParseState,
    private readonly params: ParamParser,
  ) {}

  isAhead(): boolean {
    return this.state.tokens.peek().kind === 'string' || this.isAtWord();
  }

  /** `exactly 2 drug` and `lab as l`, where they are no search. */
  lacksBraces(): boolean {
    const { tokens, searches } = this.state;
    const [first, second, third] = [tokens.peek(), tokens.peek(1), tokens.peek(2)];
    if (isWord(first, 'at') && isWord(second, 'least')) return true;
    if (isName(first) && isSign(second, '..')) return isHeadWord(first);
    if (searches || !isName(first)) return false;
    const { scope } = this.state;
    if (!isName(second)) return second.kind !== 'string' && scope.hasRows(first.text);
    if (isHeadWord(first) && scope.hasRows(second.text)) return true;
    if (!isName(third)) return false;
    if (isWord(first, 'at')) return isWord(second, 'most');
    if (isWord(first, 'exactly')) return startsValue(second);
    return isWord(second, 'as') || (isHeadWord(first) && /^(?:by|as)$/i.test(third.text));
  }

  /** `sex equals "F"` is a mistake to explain, not three things to search for. */
  isMisspeltParam(): boolean {
    const { tokens, defaultFields, scope, searches } = this.state;
    const [first, third] = [tokens.peek(), tokens.peek(2)];
    if (!isName(first) || !isName(tokens.peek(1))) return false;
    if (scope.nameIn(third.text) !== undefined || startsDefinedName(this.state, 2)) {
      return !searches || third.text[0] !== '$' || scope.mapped(first.text) !== undefined;
    }
    if (!startsValue(third)) {
      return !searches && (startsReference(this.state, third) || this.mayLackValue());
    }
    return (
      !searches || defaultFields.includes(first.text) || scope.mapped(first.text) !== undefined
    );
  }

  searches(): Search[] {
    const { tokens, budget } = this.state;
    const first = tokens.peek();
    if (!this.state.searches) {
      throw failAt(
        first,
        `${describeToken(first)} is not followed by an operator, and there is no default field to search.`,
        'Write FIELD OPERATOR VALUE, such as note match "cancer", or set a default field.',
      );
    }
    const found: Search[] = [];
    while (this.isAhead()) {
      const search = tokens.peek().kind === 'string' ? this.phrase() : this.words();
      if (found.length > 0) budget.spend('maxTerms', search.span);
      found.push(search);
    }
    const next = tokens.peek();
    if (next.kind === 'word' && next.borrowed) throw otherSyntax(next, `Write: ${next.text}`);
    this.lastEnd = tokens.lastEnd;
    return found;
  }

  private get id(): Param['id'] {
    const { defaultFields } = this.state;
    return defaultFields.length === 1 ? defaultFields[0] : [...defaultFields];
  }

  private phrase(): Search {
    const span = this.state.tokens.take();
    if (span.borrowed && /\s/.test(span.text)) {
      const message = 'Single quotes make no phrase, so these words are searched for in any order.';
      const warning = { message, hint: `Write: ${JSON.stringify(span.text)}` };
      this.state.habits.push({ span, warning });
    }
    return { param: { id: this.id, operator: 'phrase', value: span.text }, span };
  }

  private words(): Search {
    const { tokens, scope } = this.state;
    const first = tokens.peek();
    const words: string[] = [];
    while (this.isAtWord()) {
      const word = tokens.take();
      const hint = 'Use and, or and not. For a word prefix, write: FIELD query "canc*".';
      if (OTHER_SYNTAX.test(word.text)) throw otherSyntax(word, hint);
      words.push(word.text);
    }
    const [value, span] = [words.join(' '), tokens.spanFrom(first)];
    if (!scope.hasDefinitions && words.length < 5 && LIKE_A_NAME.test(value)) {
      const message = 'No list or cohort is defined, so these are words to search for.';
      const hint = 'Define the name with "let", or load a library.';
      this.state.warn('read-as-text', span, message, hint);
    }
    const [, path] = LIKE_A_CONCEPT.exec(value) ?? [];
    if (path !== undefined && scope.hasRows(path)) {
      const message = 'Without braces, these are words to search for.';
      this.state.warn('read-as-text', span, message, `For the rows, write: ${value} {}`);
    }
    return { param: { id: this.id, operator: 'match', value, options: { operator: 'and' } }, span };
  }

  private isAtWord(): boolean {
    const token = this.state.tokens.peek();
    if (token.kind !== 'word' || !isName(token)) return false;
    return !this.params.isAhead() && !startsDefinedName(this.state);
  }

  /** `sex definde` and `dog food` look alike, so the user hears of both readings. */
  private mayLackValue(): boolean {
    const { tokens } = this.state;
    const [first, second] = [tokens.peek(), tokens.peek(1)];
    if (isWord(second, 'in') || this.state.operator(second)) return true;
    if (isName(tokens.peek(2))) return false;
    const message = 'If these are words to search for, there is no default field to search.';
    this.state.warn('no-default-field', { start: first.start, end: second.end }, message);
    return true;
  }
}

function otherSyntax(word: Token, hint: string): Error {
  const message = `The signs in ${describeToken(word)} mean nothing here, and would be ignored.`;
  return failAt(word, message, hint);
}
