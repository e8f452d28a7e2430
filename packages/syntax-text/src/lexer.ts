import { failAt, SyntaxFailure, type Token } from './token.js';

const FILLER = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const NEEDS_DECODING = /\\|[^ -\uffff]/;
const SIGN = /\.\.|[<>!=]=|[(){}[\],:=<>]/y;
/** A colon between digits belongs to a time. */
const WORD_END = /[\s(){}[\],"`=<>“”„]|\.\.|!=|(?<!\d):|:(?!\d)|$/g;

const SQL_SIGNS: ReadonlyMap<string, Pick<Token, 'kind' | 'text'>> = new Map([
  ['<>', { kind: 'sign', text: '!=' }],
  ['≠', { kind: 'sign', text: '!=' }],
  ['≥', { kind: 'sign', text: '>=' }],
  ['≤', { kind: 'sign', text: '<=' }],
  [';', { kind: 'sign', text: ';' }],
  ['&&', { kind: 'word', text: 'and' }],
  ['||', { kind: 'word', text: 'or' }],
]);
const SQL_SIGN = /<>|[≠≥≤;]|&&|\|\|/y;
const SQL_WORD_END = new RegExp(`${SQL_SIGN.source}|${WORD_END.source}`, 'g');

export function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

/** Passes white space and comments. */
export function skipFiller(source: string, from: number): number {
  let at = from;
  for (;;) {
    const char = source[at] ?? '';
    FILLER.lastIndex = at;
    if (!(char <= ' ' || char === '/' || char > '~') || !FILLER.test(source)) return at;
    at = FILLER.lastIndex;
  }
}

/** What cannot be read is a token too, since a look ahead may start in the middle of a value. */
export function readToken(source: string, from: number, withSql: boolean): Token {
  const start = skipFiller(source, from);
  const first = source[start];
  if (first === undefined) return { kind: 'end', text: '', start, end: start };
  if (source.startsWith('/*', start)) {
    return fault(source, failAt({ start, end: start + 2 }, 'This comment is not closed.'));
  }
  if (first === '"' || first === '`') return readQuoted(source, start);
  if ('“”„'.includes(first)) {
    const { report } = failAt({ start, end: start + 1 }, 'Curly quotes do not make a string.');
    const hint = 'Replace them with straight quotes (").';
    return fault(source, new SyntaxFailure({ ...report, code: 'curly-quotes', hint }));
  }
  const borrowed = withSql ? readSql(source, start) : undefined;
  if (borrowed) return borrowed;
  const sign = matchAt(SIGN, source, start);
  if (sign) return { kind: 'sign', text: sign, start, end: start + sign.length };
  const wordEnd = withSql ? SQL_WORD_END : WORD_END;
  wordEnd.lastIndex = start + 1;
  const end = wordEnd.exec(source)?.index ?? source.length;
  return { kind: 'word', text: source.slice(start, end), start, end };
}

function fault(source: string, failure: SyntaxFailure): Token {
  const start = failure.report.span?.start ?? 0;
  return { kind: 'fault', text: '', start, end: source.length, failure };
}

function readQuoted(source: string, start: number): Token {
  const quote = source[start];
  let end = start + 1;
  while (end < source.length && source[end] !== quote) end += source[end] === '\\' ? 2 : 1;
  if (end++ >= source.length) {
    return fault(source, failAt({ start, end: start + 1 }, 'This quote is not closed.'));
  }
  const kind = quote === '"' ? 'string' : 'name';
  const written = source.slice(start + 1, end - 1);
  if (!NEEDS_DECODING.test(written)) return { kind, text: written, start, end };
  const json = written.replace(/\\[^]|"/g, (part) =>
    part === '"' ? '\\"' : part === '\\`' ? '`' : part,
  );
  try {
    return { kind, text: JSON.parse(`"${json}"`), start, end };
  } catch {
    const message = 'This text has a bad escape or a control character.';
    const hint = 'Write a backslash as \\\\, a line break as \\n and a tab as \\t.';
    return fault(source, failAt({ start, end }, message, hint));
  }
}

function readSql(source: string, start: number): Token | undefined {
  if (source[start] === "'") return readSingleQuoted(source, start);
  const borrowed = matchAt(SQL_SIGN, source, start) ?? '';
  const meant = SQL_SIGNS.get(borrowed);
  return meant && { ...meant, borrowed, start, end: start + borrowed.length };
}

function readSingleQuoted(source: string, start: number): Token | undefined {
  let close = source.indexOf("'", start + 1);
  while (close >= 0 && source[close + 1] === "'") close = source.indexOf("'", close + 2);
  if (close < 0) return undefined;
  const end = close + 1;
  const borrowed = source.slice(start, end);
  const text = borrowed.slice(1, -1).replaceAll("''", "'");
  if (text.includes('\\')) {
    const message = 'A backslash in single quotes means different things in different databases.';
    const hint = 'Use double quotes, and write a backslash as \\\\.';
    return fault(source, failAt({ start, end }, message, hint));
  }
  // The second quote may be an apostrophe.
  if (/[\p{L}\p{N}]/u.test(source[end] ?? '')) return undefined;
  return { kind: 'string', text, borrowed, start, end };
}
