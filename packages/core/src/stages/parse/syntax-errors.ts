import type { Problem, Span } from '../../base/diagnostics/diagnostic.js';
import { quote } from '../../base/support/wording.js';

const REASONS: Record<string, string> = {
  InvalidNumberFormat: 'this is not a number',
  UnexpectedEndOfNumber: 'this number is not finished',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected ":" after the key',
  CommaExpected: 'expected "," before this',
  CloseBraceExpected: 'expected "}"',
  CloseBracketExpected: 'expected "]"',
  EndOfFileExpected: 'there is more text after the end',
  UnexpectedEndOfComment: 'this comment is not closed',
  UnexpectedEndOfString: 'this string is not closed on its line',
  InvalidUnicode: '\\u needs four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an unknown escape; write a backslash as \\\\',
  InvalidCharacter: 'this string has a control character; write a tab as \\t',
};

export function describeSyntaxError(kind: string, text: string, { start, end }: Span): Problem {
  const token = text.slice(start, end);
  const curlyEnd = kind === 'UnexpectedEndOfString' && /[“”]/.test(token);
  if (curlyEnd || /^[“”„‘’«»]/.test(token)) {
    return {
      code: 'curly-quotes',
      message: 'Curly quotes are not valid JSON.',
      hint: 'A word processor may have put them in. Replace them with straight quotes (").',
    };
  }
  if (text.trim() === '') return { code: 'invalid-json', message: 'The text is empty.' };
  const reason = REASONS[kind] ?? describeStranger(token);
  const ended = start >= text.length ? ', but the text ends' : '';
  return { code: 'invalid-json', message: `Invalid JSON: ${reason}${ended}.` };
}

function describeStranger(token: string): string {
  const invisible = /[^\P{Z} ]|\p{C}/u.exec(token)?.[0].codePointAt(0);
  if (invisible !== undefined) {
    const name = `U+${invisible.toString(16).toUpperCase().padStart(4, '0')}`;
    return `there is an invisible character, ${name}; remove it or type a plain space`;
  }
  if (token.startsWith('```')) return 'this is a Markdown code fence; remove it';
  if (token.startsWith("'")) return 'strings need double quotes, not single ones';
  if (/^(true|false|null|none)$/i.test(token)) return 'write true, false and null in lower case';
  return `unexpected ${quote(token)}; keys and text need double quotes`;
}
