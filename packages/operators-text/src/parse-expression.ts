import type { Problem } from '@harvestql/core';
import { MOST_SLOP } from './schemas.js';

export type Expression =
  | { readonly kind: 'and' | 'or'; readonly items: Expression[] }
  | { readonly kind: 'not'; readonly item: Expression }
  | { readonly kind: 'word'; readonly text: string; readonly edits: 0 | 1 | 2 }
  | { readonly kind: 'prefix'; readonly text: string }
  | { readonly kind: 'phrase'; readonly text: string; readonly slop: number };

interface ParsedExpression {
  readonly expression: Expression;
  /** Whether every engine runs the text itself as it is meant. */
  readonly isPortable: boolean;
}

const SPACE = /[ \t\r\n]*/y;
const PHRASE = /"((?:[^"\\]|\\[^])*)"(~[^ \t\r\n"|+()]*)?/y;
const WORD = /((?:[^ \t\r\n"|+()~\\]|\\[^])+)(~[^ \t\r\n"|+()]*)?/y;
const LONGEST = 100_000;
const DEEPEST = 32;

class Malformed extends Error {}

/** Reads `simple_query_string` syntax, and refuses what an engine would silently skip. */
export function parseExpression(text: string, operator: 'and' | 'or'): ParsedExpression | Problem {
  let at = 0;
  let isPortable = true;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const found = pattern.exec(text);
    if (found) at = pattern.lastIndex;
    return found;
  }

  // As in Lucene, + and | have no precedence: each joins all that stands before it.
  function group(depth: number): Expression {
    let top: Expression | undefined;
    let open: Extract<Expression, { items: unknown }> | undefined;
    for (take(SPACE); at < text.length && text[at] !== ')'; take(SPACE)) {
      const sign = take(top ? /[+|]/y : /\+/y)?.[0];
      const kind = sign === undefined ? operator : sign === '+' ? 'and' : 'or';
      take(SPACE);
      if (top && open?.kind !== kind) depth++;
      const item = operand(depth);
      if (!top) top = item;
      else if (open?.kind === kind) open.items.push(item);
      else top = open = { kind, items: [top, item] };
    }
    if (!top) throw new Malformed('there is no word here');
    return top;
  }

  function operand(depth: number): Expression {
    if (depth > DEEPEST) throw new Malformed('it is nested too deeply');
    if (take(/-/y)) return { kind: 'not', item: operand(depth + 1) };
    if (take(/\(/y)) {
      const inner = group(depth + 1);
      if (!take(/\)/y)) throw new Malformed('a "(" is not closed');
      return inner;
    }
    const phrase = take(PHRASE);
    if (phrase) {
      const [, words = '', suffix] = phrase;
      // Lucene pairs parentheses before it looks for quotes.
      if (/[()]/.test(words)) isPortable = false;
      return { kind: 'phrase', text: unescape(words), slop: distance(suffix, MOST_SLOP) };
    }
    const [, word, suffix] = take(WORD) ?? [];
    if (word === undefined) {
      throw new Malformed(text[at] === '"' ? 'a quote is not closed' : 'a word is missing');
    }
    const bare = word.replace(/\\[^]/g, '_');
    const isPrefix = bare.endsWith('*') && suffix === undefined;
    if (bare.slice(0, isPrefix ? -1 : undefined).includes('*') || bare === '*') {
      throw new Malformed('"*" can only end a word');
    }
    // Engines stop `word~2` at 50 words, and Elasticsearch 2 lower-cases a prefix in its own way.
    if (suffix !== undefined || (isPrefix && /[^ -~]/.test(word))) isPortable = false;
    if (isPrefix) return { kind: 'prefix', text: unescape(word.slice(0, -1)) };
    return { kind: 'word', text: unescape(word), edits: distance(suffix, 2) as 0 | 1 | 2 };
  }

  try {
    if (text.length > LONGEST) throw new Malformed('it is too long');
    const expression = group(0);
    if (at < text.length) throw new Malformed('a ")" closes nothing');
    return { expression, isPortable };
  } catch (thrown) {
    if (!(thrown instanceof Malformed)) throw thrown;
    return {
      code: 'invalid-expression',
      message: `The expression is not valid: ${thrown.message}, at character ${at + 1}.`,
      hint: 'An engine would skip that part. Put \\ before a sign that is meant as text.',
    };
  }
}

function distance(suffix: string | undefined, most: number): number {
  if (suffix === undefined) return 0;
  if (/^~\d+$/.test(suffix) && Number(suffix.slice(1)) <= most) return Number(suffix.slice(1));
  throw new Malformed(`"~" needs a number from 0 to ${most}`);
}

function unescape(text: string): string {
  return text.replace(/\\([^])/g, '$1');
}
