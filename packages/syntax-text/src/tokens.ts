import type { Span } from '@harvestql/core';
import { matchAt, readToken, skipFiller } from './lexer.js';
import {
  describeToken,
  failAt,
  isSign,
  isWord,
  shorten,
  type SyntaxFailure,
  type Token,
} from './token.js';

/** Reads tokens as they are asked for, so that a limit stops the work too. */
export class Tokens {
  /** Where the last token that was taken ends. */
  lastEnd = 0;
  /** Where the last spelling from SQL that was taken ends. */
  lastBorrowed = 0;
  private readonly ahead: Token[] = [];

  constructor(
    readonly source: string,
    /** Whether SQL's spellings are read. Some of them are words otherwise. */
    readonly withSql: boolean,
  ) {}

  peek(distance = 0): Token {
    const { ahead } = this;
    while (ahead.length <= distance) {
      ahead.push(readToken(this.source, ahead.at(-1)?.end ?? this.lastEnd, this.withSql));
    }
    return ahead[distance] as Token;
  }

  take(): Token {
    const token = this.ahead.shift() ?? readToken(this.source, this.lastEnd, this.withSql);
    if (token.failure) throw token.failure;
    this.lastEnd = token.end;
    if (token.borrowed) this.lastBorrowed = token.end;
    return token;
  }

  takeSign(sign: string): Token | undefined {
    return isSign(this.peek(), sign) ? this.take() : undefined;
  }

  takeWord(word: string): Token | undefined {
    return isWord(this.peek(), word) ? this.take() : undefined;
  }

  /** Takes what a sticky pattern matches, for the places where a word ends sooner or later. */
  takeMatch(pattern: RegExp, start = skipFiller(this.source, this.lastEnd)): Token | undefined {
    const text = matchAt(pattern, this.source, start);
    if (!text) return undefined;
    this.ahead.length = 0;
    this.lastEnd = start + text.length;
    return { kind: 'word', text, start, end: this.lastEnd };
  }

  expectSign(sign: string, expected = `"${sign}"`): void {
    if (!this.takeSign(sign)) throw this.unexpected(expected);
  }

  unexpected(expected: string, hint?: string): SyntaxFailure {
    const found = this.peek();
    return (
      found.failure ??
      failAt(found, `Expected ${expected}, but found ${describeToken(found)}.`, hint)
    );
  }

  /** What could not be read just ahead, which is the likely cause of a failure here. */
  nearFault(): SyntaxFailure | undefined {
    return this.ahead.slice(0, 3).find((token) => token.failure)?.failure;
  }

  spanFrom({ start }: Span): Span {
    return { start, end: this.lastEnd };
  }

  /** The text as written, on one line, for a hint. */
  textOf({ start, end }: Span): string {
    return shorten(
      this.source.slice(start, Math.min(end, start + 400)).replace(/\s*\n\s*/g, ' '),
      200,
    );
  }
}
