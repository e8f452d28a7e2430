import type { PatternSyntax } from '../condition/draft.js';
import { BadValue } from '../diagnostics/bad-value.js';
import {
  ANY_CHAR,
  ANY_TEXT,
  codeOf,
  oneChar,
  sequence,
  type CharRange,
  type PatternTree,
} from './pattern-tree.js';

const DEEPEST = 40;
const COUNTS = new Map<string | undefined, [number, number]>([
  ['?', [0, 1]],
  ['*', [0, Infinity]],
  ['+', [1, Infinity]],
]);

export function parsePattern(syntax: PatternSyntax, pattern: string): PatternTree {
  switch (syntax) {
    case 'literal':
      return sequence([...pattern].map(oneChar));
    case 'prefix':
      return sequence([...[...pattern].map(oneChar), ANY_TEXT]);
    case 'contains':
      return sequence([ANY_TEXT, ...[...pattern].map(oneChar), ANY_TEXT]);
    case 'wildcard':
      return sequence((pattern.match(/\\?[^]/gu) ?? []).map(wildcardItem));
    case 'regexp':
      return new RegexpParser(pattern).parse();
  }
}

function wildcardItem(token: string): PatternTree {
  if (token === '\\') throw badPattern('it ends in a backslash', 'Write a backslash as \\\\.');
  if (token === '*') return ANY_TEXT;
  return token === '?' ? ANY_CHAR : oneChar(token.replace(/^\\/, ''));
}

function badPattern(reason: string, hint?: string): BadValue {
  const message = `The pattern is not valid: ${reason}.`;
  return new BadValue({ code: 'invalid-pattern', message, hint });
}

/** Lucene's regexp syntax, without its optional operators. */
class RegexpParser {
  private readonly chars: string[];
  private at = 0;

  constructor(pattern: string) {
    this.chars = [...pattern];
  }

  parse(): PatternTree {
    if (this.chars.length === 0) return sequence([]);
    const tree = this.choice(0);
    if (this.next !== undefined) throw this.fail('")" closes no group');
    return tree;
  }

  private get next(): string | undefined {
    return this.chars[this.at];
  }

  private skip(char: string): boolean {
    if (this.next !== char) return false;
    this.at++;
    return true;
  }

  private fail(reason: string, hint?: string): BadValue {
    return badPattern(`${reason}, at character ${Math.min(this.at + 1, this.chars.length)}`, hint);
  }

  private choice(depth: number): PatternTree {
    const first = this.sequence(depth);
    const items = [first];
    while (this.skip('|')) items.push(this.sequence(depth));
    return items.length === 1 ? first : { kind: 'choice', items };
  }

  private sequence(depth: number): PatternTree {
    const items: PatternTree[] = [];
    while (this.next !== undefined && !'|)'.includes(this.next)) items.push(this.repeat(depth));
    if (items.length === 0) throw this.fail('an alternative is empty', 'Write () for no text.');
    return items.length === 1 && items[0] ? items[0] : sequence(items);
  }

  private repeat(depth: number): PatternTree {
    let item = this.atom(depth);
    for (let count = this.count(); count; count = this.count()) {
      if (++depth > DEEPEST) throw this.fail('it is nested too deeply');
      item = { kind: 'repeat', item, min: count[0], max: count[1] };
    }
    return item;
  }

  private count(): [min: number, max: number] | undefined {
    const short = COUNTS.get(this.next);
    if (short) this.at++;
    if (short || this.next !== '{') return short;
    const ahead = this.chars.slice(this.at, this.at + 16).join('');
    const [whole, min, comma, max] = /^\{(\d{1,6})(,(\d{1,6})?)?\}/.exec(ahead) ?? [];
    if (!whole) throw this.fail('"{" starts no count such as {2} or {2,5}');
    const most = comma ? Number(max ?? Infinity) : Number(min);
    if (most < Number(min)) throw this.fail('a count runs backwards');
    this.at += whole.length;
    return [Number(min), most];
  }

  private atom(depth: number): PatternTree {
    if (depth > DEEPEST) throw this.fail('it is nested too deeply');
    if (COUNTS.has(this.next) || this.next === '{') {
      throw this.fail(`"${this.next}" has nothing to repeat`, 'Any text is written .*');
    }
    if (this.skip('.')) return ANY_CHAR;
    if (this.skip('[')) return this.charClass();
    if (this.skip('"')) return this.quoted();
    if (!this.skip('(')) return oneChar(this.char());
    const group = this.next === ')' ? sequence([]) : this.choice(depth + 1);
    if (!this.skip(')')) throw this.fail('a group is not closed');
    return group;
  }

  private quoted(): PatternTree {
    const end = this.chars.indexOf('"', this.at);
    if (end < 0) throw this.fail('a quote is not closed');
    const items = this.chars.slice(this.at, end).map(oneChar);
    this.at = end + 1;
    return sequence(items);
  }

  private charClass(): PatternTree {
    const negated = this.skip('^');
    const ranges: CharRange[] = [];
    do {
      if (this.next === undefined) throw this.fail('a "[" is not closed');
      const from = codeOf(this.char());
      const isRange = this.skip('-');
      if (isRange && this.next === ']')
        throw this.fail('a range has no end', 'Write a dash as \\-');
      const to = isRange ? codeOf(this.char()) : from;
      if (to < from) throw this.fail('a range runs backwards');
      ranges.push([from, to]);
    } while (!this.skip(']'));
    return { kind: 'chars', ranges, negated };
  }

  private char(): string {
    const escaped = this.skip('\\');
    const char = this.next;
    if (char === undefined) throw this.fail('it ends too early');
    if (escaped && /[a-z]/i.test(char)) {
      throw this.fail(`engines disagree on \\${char}`, 'Write a class, such as [0-9] for a digit.');
    }
    this.at++;
    return char;
  }
}
