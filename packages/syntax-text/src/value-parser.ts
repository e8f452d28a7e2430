import type { Span } from '@harvestql/core';
import { parseJson } from '@harvestql/core/reading';
import type { Budget } from './budget.js';
import type { Spans } from './spans.js';
import { describeToken, failAt, isSign, type Token, type Tokens } from './tokens.js';

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const SHORT_INTEGER = /^[1-9]\d{0,14}$/;
const CONSTANT = /^(?:true|false|null)$/i;
/** Dates, and codes such as 01234, need no quotes. */
const BARE_TEXT = /^(?:\d|now(?:$|[-+/]))/i;

export function startsValue({ kind, text }: Token): boolean {
  if (kind === 'word') return NUMBER.test(text) || CONSTANT.test(text) || BARE_TEXT.test(text);
  return kind === 'string' || (kind === 'sign' && (text === '[' || text === '{'));
}

/** JSON values, with bare keys and bare dates. */
export class ValueParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly budget: Budget,
    private readonly spans: Spans | undefined,
  ) {}

  value(): unknown {
    const token = this.tokens.peek();
    if (!startsValue(token)) {
      const bare = token.text.replace(/^['‘]|['’]$/g, '');
      const isText = token.kind === 'word' && !/^(and|or|not)$/i.test(bare);
      const hint = `Text needs double quotes: ${describeToken({ ...token, text: bare })}.`;
      throw this.tokens.unexpected('a value', isText ? hint : undefined);
    }
    this.tokens.take();
    if (token.kind === 'sign') {
      return this.budget.oneLevelDown(token, () =>
        token.text === '[' ? this.list(token, () => this.value()) : this.object(token),
      );
    }
    const { kind, text } = token;
    if (kind === 'word' && SHORT_INTEGER.test(text)) return Number(text);
    const isJson = kind === 'word' && (NUMBER.test(text) || CONSTANT.test(text));
    return isJson ? parseJson(text.toLowerCase()) : text;
  }

  /** What follows `in`, if it is no list: `30..40`, `30..` or `..40`. */
  range(): unknown[] {
    const { tokens } = this;
    const first = tokens.peek();
    const from = isSign(first, '..') ? null : this.value();
    tokens.expectSign('..', 'a range such as 30..40, or a list in [ ]');
    const last = tokens.peek();
    const range = [from, startsValue(last) ? this.value() : null];
    this.spans?.set(range, tokens.spanFrom(first), { 0: first, 1: last });
    return range;
  }

  /** The opening bracket is taken already. */
  list<Item>(opening: Token, item: () => Item): Item[] {
    const items: Item[] = [];
    const places: Record<number, Span> = {};
    this.members(']', (first) => {
      items.push(item());
      if (this.spans) places[items.length - 1] = this.tokens.spanFrom(first);
    });
    this.spans?.set(items, this.tokens.spanFrom(opening), places);
    return items;
  }

  private object(opening: Token): object {
    const { tokens } = this;
    const entries = new Map<string, unknown>();
    const keys: [string, Span][] = [];
    const places: [string, Span][] = [];
    this.members('}', (key) => {
      if (key.kind !== 'word' && key.kind !== 'string') throw tokens.unexpected('a key');
      if (entries.has(key.text)) throw failAt(key, `The key ${describeToken(key)} stands twice.`);
      tokens.take();
      if (!tokens.takeSign('=')) tokens.expectSign(':');
      const first = tokens.peek();
      entries.set(key.text, this.value());
      keys.push([key.text, key]);
      places.push([key.text, tokens.spanFrom(first)]);
    });
    const object = Object.fromEntries(entries);
    const span = tokens.spanFrom(opening);
    this.spans?.set(object, span, Object.fromEntries(places), Object.fromEntries(keys));
    return object;
  }

  private members(closing: string, member: (first: Token) => void): void {
    const { tokens } = this;
    while (!tokens.takeSign(closing)) {
      this.budget.spend('maxValues', tokens.peek());
      member(tokens.peek());
      if (!isSign(tokens.peek(), closing)) tokens.expectSign(',', `"," or "${closing}"`);
    }
  }
}
