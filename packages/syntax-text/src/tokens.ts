import type { Report, Span } from '@harvestql/core';

export interface Token extends Span {
  /** A `name` stands in backticks. */
  readonly kind: 'word' | 'string' | 'name' | 'sign' | 'end';
  /** Without quotes and escapes. */
  readonly text: string;
}

export class SyntaxFailure extends Error {
  constructor(readonly report: Report) {
    super(report.message);
  }
}

export function failAt({ start, end }: Span, message: string, hint?: string): SyntaxFailure {
  return new SyntaxFailure({ code: 'invalid-syntax', message, hint, span: { start, end } });
}

export function isSign(token: Token, sign: string): boolean {
  return token.kind === 'sign' && token.text === sign;
}

export function isWord(token: Token, word: string): boolean {
  return token.kind === 'word' && token.text.toLowerCase() === word;
}

export function describeToken({ kind, text }: Token): string {
  if (kind === 'end') return 'the end of the query';
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

const FILLER = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const NEEDS_DECODING = /\\|[^ -\uffff]/;
const SIGN = /\.\.|[<>!=]=|[(){}[\],:=<>]/y;
/** A colon between digits belongs to a time. */
const WORD_END = /[\s(){}[\],"`=<>“”„]|\.\.|!=|(?<!\d):|:(?!\d)|$/g;

/** Reads tokens as they are asked for, so that a limit stops the work too. */
export class Tokens {
  /** Where the last token that was taken ends. */
  lastEnd = 0;
  private readonly ahead: Token[] = [];
  private at = 0;

  constructor(private readonly source: string) {}

  peek(distance = 0): Token {
    while (this.ahead.length <= distance) this.ahead.push(this.read());
    return this.ahead[distance] as Token;
  }

  take(): Token {
    const token = this.ahead.shift() ?? this.read();
    this.lastEnd = token.end;
    return token;
  }

  takeSign(sign: string): Token | undefined {
    return isSign(this.peek(), sign) ? this.take() : undefined;
  }

  takeWord(word: string): Token | undefined {
    return isWord(this.peek(), word) ? this.take() : undefined;
  }

  expectSign(sign: string, expected = `"${sign}"`): void {
    if (!this.takeSign(sign)) throw this.unexpected(expected);
  }

  unexpected(expected: string, hint?: string): SyntaxFailure {
    return failAt(
      this.peek(),
      `Expected ${expected}, but found ${describeToken(this.peek())}.`,
      hint,
    );
  }

  spanFrom({ start }: Span): Span {
    return { start, end: this.lastEnd };
  }

  private read(): Token {
    const { source } = this;
    while (this.mayBeFiller() && this.skip(FILLER));
    const start = this.at;
    const first = source[start];
    if (first === undefined) return { kind: 'end', text: '', start, end: start };
    if (source.startsWith('/*', start))
      throw failAt({ start, end: start + 2 }, 'This comment is not closed.');
    if (first === '"' || first === '`') return this.readQuoted(first);
    if ('“”„'.includes(first)) {
      const { report } = failAt({ start, end: start + 1 }, 'Curly quotes do not make a string.');
      const hint = 'Replace them with straight quotes (").';
      throw new SyntaxFailure({ ...report, code: 'curly-quotes', hint });
    }
    const kind = this.skip(SIGN) ? 'sign' : 'word';
    if (kind === 'word') {
      WORD_END.lastIndex = start + 1;
      this.at = WORD_END.exec(source)?.index ?? source.length;
    }
    return { kind, text: source.slice(start, this.at), start, end: this.at };
  }

  private readQuoted(quote: string): Token {
    const { source, at: start } = this;
    let end = start + 1;
    while (end < source.length && source[end] !== quote) end += source[end] === '\\' ? 2 : 1;
    if (end >= source.length) throw failAt({ start, end: start + 1 }, 'This quote is not closed.');
    this.at = ++end;
    const kind = quote === '"' ? 'string' : 'name';
    const written = source.slice(start + 1, end - 1);
    if (!NEEDS_DECODING.test(written)) return { kind, text: written, start, end };
    const json = written.replace(/\\[^]|"/g, (part) =>
      part === '"' ? '\\"' : part === '\\`' ? '`' : part,
    );
    try {
      return { kind, text: JSON.parse(`"${json}"`), start, end };
    } catch {
      const hint = 'Write a backslash as \\\\, a line break as \\n and a tab as \\t.';
      throw failAt({ start, end }, 'This text has a bad escape or a control character.', hint);
    }
  }

  private mayBeFiller(): boolean {
    const char = this.source[this.at] ?? '';
    return char <= ' ' || char === '/' || char > '~';
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.source)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}
