import type { Span } from '@harvestql/core';
import { parseJson } from '@harvestql/core/reading';
import { needsQuotes } from './hints/not-a-value.js';
import type { ParseState } from './parse-state.js';
import { describeToken, failAt, isSign, type Token } from './token.js';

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
  constructor(private readonly state: ParseState) {}

  value(): unknown {
    const token = this.state.tokens.peek();
    if (!startsValue(token)) throw this.state.tokens.unexpected('a value', needsQuotes(token));
    this.state.tokens.take();
    if (token.kind === 'sign') {
      return this.state.budget.oneLevelDown(token, () =>
        token.text === '[' ? this.list(token, () => this.value()) : this.object(token),
      );
    }
    const { kind, text } = token;
    if (kind === 'word' && SHORT_INTEGER.test(text)) return Number(text);
    const isJson = kind === 'word' && (NUMBER.test(text) || CONSTANT.test(text));
    return isJson ? parseJson(text.toLowerCase()) : text;
  }

  /** The opening bracket is taken already. */
  list<Item>(opening: Token, item: () => Item, closing = ']'): Item[] {
    const items: Item[] = [];
    const places: Record<number, Span> = {};
    this.members(closing, (first) => {
      items.push(item());
      if (this.state.spans) places[items.length - 1] = this.state.tokens.spanFrom(first);
    });
    this.state.spans?.set(items, this.state.tokens.spanFrom(opening), places);
    return items;
  }

  private object(opening: Token): object {
    const { tokens } = this.state;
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
    this.state.spans?.set(object, span, Object.fromEntries(places), Object.fromEntries(keys));
    return object;
  }

  private members(closing: string, member: (first: Token) => void): void {
    const { tokens } = this.state;
    while (!tokens.takeSign(closing)) {
      this.state.budget.spend('maxValues', tokens.peek());
      member(tokens.peek());
      if (!isSign(tokens.peek(), closing)) tokens.expectSign(',', `"," or "${closing}"`);
    }
  }
}
