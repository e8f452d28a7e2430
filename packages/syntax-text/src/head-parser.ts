import { takeName, takePath } from './name-parser.js';
import type { ParseState, Places } from './parse-state.js';
import { takeRounding } from './reference-parser.js';
import { failAt, isName, isSign, isWholeNumber, isWord, type Token } from './token.js';
import { QUANTIFIERS } from './vocabulary.js';

/** More tokens than stand before the braces of any concept. */
const LONGEST_HEAD = 24;

/**
 * Whether a concept or a union starts here. Its keywords are also field names and search words, so
 * only the `{` or `(` that follows them tells.
 */
export function startsConcept(state: ParseState): boolean {
  const { tokens } = state;
  let length = 0;
  const isInHead = (token: Token): boolean => isName(token) || isSign(token, '..');
  while (length < LONGEST_HEAD && isInHead(tokens.peek(length))) length++;
  if (length === 0) return false;
  const [first, last, next] = [tokens.peek(), tokens.peek(length - 1), tokens.peek(length)];
  if (isSign(next, '(')) return isWord(last, 'union') || (length > 2 && isWord(last, 'by'));
  if (!isSign(next, '{') || isSign(last, '..')) return false;
  if (length === 1) return true;
  // Otherwise the braces may hold a test's options, or its value.
  if (length > 2) return !isWord(last, 'with');
  if (quantifierOf(first) && !state.scope.braces) return true;
  const isOperator = isWord(last, 'in') || state.operator({ ...last, kind: 'word' });
  return (
    !isOperator &&
    (isHeadWord(first) || first.text.endsWith('.') || state.scope.hasRows(first.text))
  );
}

/** Whether a concept's quantity or order may start with this. */
export function isHeadWord(token: Token): boolean {
  const isKeyword = ['first', 'last', 'exactly'].some((word) => isWord(token, word));
  return isKeyword || isWholeNumber(token) || quantifierOf(token) !== undefined;
}

function quantifierOf({ kind, text }: Token): string | undefined {
  return kind === 'word' ? QUANTIFIERS.get(text.toLowerCase()) : undefined;
}

/** Reads what stands around a concept's path, or a union's members: `no first … by time as l`. */
export class HeadParser {
  readonly keys: { as?: string } & Record<string, unknown> = {};
  readonly places: Places = {};
  private order: Token | undefined;

  constructor(private readonly state: ParseState) {}

  before(): void {
    const { tokens } = this.state;
    if (this.isAtPath()) return;
    const quantifier = quantifierOf(tokens.peek());
    if (quantifier) this.set('quantifier', quantifier, tokens.take());
    else this.count();
    if (!this.isAtPath()) this.order = tokens.takeWord('first') ?? tokens.takeWord('last');
  }

  after(path: string): void {
    const { tokens } = this.state;
    this.name();
    const by = tokens.takeWord('by');
    if (by && !this.order) {
      const hint = `Write: first ${path} by ${tokens.textOf(tokens.peek())}`;
      throw failAt(by, '"by" needs "first" or "last" before the concept.', hint);
    }
    if (!this.order) return;
    const order = this.order.text.toLowerCase();
    if (!by) {
      const hint = `Name the field that orders the rows, before any braces: ${order} ${path} by FIELD`;
      throw tokens.unexpected('"by"', hint);
    }
    const first = tokens.peek();
    this.set(order, this.orderFields(), first);
    if (this.keys.as === undefined) this.name();
  }

  /** A concept may be called `first` or `no`. */
  private isAtPath(): boolean {
    const { tokens } = this.state;
    const next = tokens.peek(1);
    return isSign(next, '{') || (isWord(next, 'as') && isSign(tokens.peek(3), '{'));
  }

  private count(): void {
    const { tokens } = this.state;
    const first = tokens.peek();
    const ends = this.ends();
    if (!ends) return;
    const places: Places = { ...ends };
    const count: Record<string, unknown> = {
      ...(ends.min && { min: Number(ends.min.text) }),
      ...(ends.max && { max: Number(ends.max.text) }),
    };
    if (!this.isAtPath() && tokens.takeWord('distinct')) {
      const field = takePath(tokens, 'the field whose values to count');
      [count.distinct, places.distinct] = [field.text, field];
      const round = takeRounding(tokens);
      if (round) [count.round, places.round] = [round.text, round];
      const hint =
        'Write: distinct FIELD of CONCEPT { … }. A field with + - * or / takes backticks.';
      if (!tokens.takeWord('of')) throw tokens.unexpected('"of"', hint);
    } else if (isWord(tokens.peek(), 'of') && !this.isAtPath()) {
      const hint = `Write: ${tokens.textOf(tokens.spanFrom(first))} ${tokens.textOf(tokens.peek(1))} { … }`;
      throw failAt(tokens.peek(), 'A count of rows takes no "of".', hint);
    }
    this.set('count', this.state.node(count, first, places), first);
  }

  private ends(): { min?: Token; max?: Token } | undefined {
    const { tokens } = this.state;
    const [first, second] = [tokens.peek(), tokens.peek(1)];
    if (tokens.takeWord('at')) {
      if (tokens.takeWord('least')) return { min: this.number() };
      if (tokens.takeWord('most')) return { max: this.number() };
      throw tokens.unexpected('"least" or "most"');
    }
    if (tokens.takeWord('exactly')) {
      const number = this.number();
      return { min: number, max: number };
    }
    if (tokens.takeSign('..')) return { max: this.number() };
    if (isSign(second, '..')) {
      const min = this.number();
      tokens.take();
      return { min, max: /^-?\d/.test(tokens.textOf(tokens.peek())) ? this.number() : undefined };
    }
    if (!isWholeNumber(first)) return undefined;
    const rest = `${first.text} ${tokens.textOf(second)} { … }`;
    const hint = `Write: at least ${rest}, or: exactly ${rest}`;
    throw failAt(first, 'A count needs "at least", "at most" or "exactly".', hint);
  }

  private number(): Token {
    const { tokens } = this.state;
    if (!isWholeNumber(tokens.peek())) throw tokens.unexpected('a whole number, from 0');
    return tokens.take();
  }

  private orderFields(): string | string[] {
    const { tokens, budget } = this.state;
    const opening = tokens.takeSign('(');
    if (!opening) return takeName(tokens, 'the field that orders the rows').text;
    const fields: Token[] = [];
    do {
      budget.spend('maxValues', tokens.peek());
      fields.push(takeName(tokens, 'a field'));
    } while (tokens.takeSign(',') && !isSign(tokens.peek(), ')'));
    tokens.expectSign(')', '"," or ")"');
    const names = fields.map(({ text }) => text);
    return this.state.node(names, opening, Object.fromEntries(fields.entries()));
  }

  private name(): void {
    const { tokens } = this.state;
    if (!tokens.takeWord('as')) return;
    const name = takeName(tokens, 'a name for the row');
    this.set('as', name.text, name);
  }

  private set(key: string, value: unknown, first: Token): void {
    this.keys[key] = value;
    this.places[key] = this.state.tokens.spanFrom(first);
    if (key !== 'quantifier') this.state.mayBeStored = false;
  }
}
