import { textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';

export interface Between {
  readonly kind: 'range';
  readonly lower?: { readonly text: string; readonly included: boolean };
  readonly upper?: { readonly text: string; readonly included: boolean };
}

export type Leaf =
  | { readonly kind: 'any' | 'fuzzy' }
  | { readonly kind: 'words'; readonly text: string }
  | { readonly kind: 'phrase'; readonly text: string; readonly slop?: number }
  | {
      readonly kind: 'pattern';
      readonly text: string;
      readonly syntax: 'prefix' | 'wildcard' | 'regexp';
    }
  | Between;

export interface Group {
  readonly kind: 'group';
  readonly items: readonly Item[];
}

export interface Item {
  occur: 'must' | 'should' | 'not';
  readonly field?: string;
  readonly node: Group | Leaf;
  /** A word with no operator, field or suffix, and no AND or OR beside it. */
  isPlain: boolean;
}

const CHAR = String.raw`(?:[^ \t\n\r\u3000+\-!():^[\]"{}~\\/]|\\[^])`;
const TERM = `${CHAR}(?:${CHAR}|[+-])*`;
const sticky = (source: string): RegExp => new RegExp(String.raw`[ \t\n\r\u3000]*${source}`, 'y');
const WORD_END = `(?!${CHAR}|[+-])`;
const TOKENS = {
  end: sticky(String.raw`(?=\)|$)`),
  conjunction: sticky(String.raw`(AND|&&|OR|\|\|)${WORD_END}`),
  modifier: sticky(String.raw`([+\-!](?![ \t\n\r\u3000])|NOT${WORD_END})`),
  field: sticky(String.raw`(${TERM})\s*:`),
  open: sticky(String.raw`\(`),
  close: sticky(String.raw`\)`),
  phrase: sticky(String.raw`"((?:[^"\\]|\\[^])*)"(?:\s*~(\d+)(?![.\d]))?`),
  regexp: sticky(String.raw`/((?:\\/|[^/])*)/`),
  range: sticky(String.raw`([[{])\s*("[^"]+"|[^ \]}]+) +TO +("[^"]+"|[^ \]}]+)\s*([\]}])`),
  term: sticky(String.raw`(?!(?:AND|OR|NOT|&&|\|\|)${WORD_END})(${TERM})(\s*~[\d.]*)?`),
  boost: sticky(String.raw`\^\d+(?:\.\d+)?`),
};
const DEEPEST = 32;

/** Reads the syntax of `query_string`, and decides as Lucene does which parts are required. */
export function parseLucene(place: Place, operator: 'and' | 'or'): Group {
  const text = textOf(place);
  let at = 0;

  function take(token: keyof typeof TOKENS): RegExpExecArray | null {
    TOKENS[token].lastIndex = at;
    const found = TOKENS[token].exec(text);
    if (found) at = TOKENS[token].lastIndex;
    return found;
  }

  function fail(): never {
    const hint = 'Put \\ before a sign that is meant as text.';
    return place.invalid(`The query string cannot be read from character ${at + 1} on.`, hint);
  }

  function group(depth: number): Group {
    if (depth > DEEPEST) place.refuse('The query string is nested too deeply.');
    const items: Item[] = [];
    while (!take('end')) {
      const last = items.at(-1);
      const word = last && take('conjunction')?.[1];
      const conjunction = word && (word === 'AND' || word === '&&' ? 'and' : 'or');
      // A conjunction has no precedence: it only marks the two parts beside it.
      if (last && conjunction) {
        last.isPlain = false;
        if (last.occur !== 'not' && conjunction === 'and') last.occur = 'must';
        else if (last.occur !== 'not' && operator === 'and') last.occur = 'should';
      }
      const modifier = take('modifier')?.[1];
      const field = take('field')?.[1];
      const node = take('open') ? closed(group(depth + 1)) : leaf();
      const boost = take('boost');
      if (boost) place.leaveOut('A boost with "^" only scores');
      const isRequired =
        conjunction === 'and' || (operator === 'and' ? conjunction !== 'or' : modifier === '+');
      items.push({
        occur: modifier && modifier !== '+' ? 'not' : isRequired ? 'must' : 'should',
        field: field && unescape(field),
        node,
        isPlain: node.kind === 'words' && !conjunction && !modifier && !field && !boost,
      });
      if (++place.reading.clauses > place.reading.context.limits.maxTerms) {
        place.refuse('The query string has too many parts.');
      }
    }
    return { kind: 'group', items };
  }

  function closed(inner: Group): Group {
    return inner.items.length > 0 && take('close') ? inner : fail();
  }

  function leaf(): Leaf {
    const [, phrase, slop] = take('phrase') ?? [];
    if (phrase !== undefined) {
      return { kind: 'phrase', text: unescape(phrase), slop: slop ? Number(slop) : undefined };
    }
    const [, pattern] = take('regexp') ?? [];
    if (pattern !== undefined) return { kind: 'pattern', syntax: 'regexp', text: pattern };
    const [, open, from, to = '', close] = take('range') ?? [];
    if (from)
      return { kind: 'range', lower: end(from, open === '['), upper: end(to, close === ']') };
    const [, term, fuzzy] = take('term') ?? fail();
    return fuzzy ? { kind: 'fuzzy' } : readTerm(term ?? '');
  }

  const root = group(0);
  return at < text.length ? fail() : root;
}

function readTerm(term: string): Leaf {
  if (term === '*') return { kind: 'any' };
  const signs = term.replace(/\\[^]/g, '_');
  if (/^[^*?]+\*$/.test(signs)) {
    return { kind: 'pattern', syntax: 'prefix', text: unescape(term.slice(0, -1)) };
  }
  if (/[*?]/.test(signs)) return { kind: 'pattern', syntax: 'wildcard', text: term };
  const text = unescape(term);
  const [, sign, equal, bound] = /^([<>])(=?)([^]+)$/.exec(text) ?? [];
  if (bound === undefined) return { kind: 'words', text };
  return {
    kind: 'range',
    [sign === '>' ? 'lower' : 'upper']: { text: bound, included: equal === '=' },
  };
}

function end(written: string, included: boolean): Between['lower'] {
  return written === '*'
    ? undefined
    : { text: unescape(written.replace(/^"(.*)"$/, '$1')), included };
}

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (_, code?: string, char?: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (char ?? ''),
  );
}
