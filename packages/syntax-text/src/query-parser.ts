import type { HookContext, Span } from '@harvestql/core';
import { Budget } from './budget.js';
import { isName, ParamParser } from './param-parser.js';
import { parseSearch, startsSearch } from './search-parser.js';
import type { Spans } from './spans.js';
import { describeToken, failAt, isSign, isWord, Tokens, type Token } from './tokens.js';
import { startsValue, ValueParser } from './value-parser.js';
import { QUANTIFIERS } from './vocabulary.js';

/** Reads what branches combine: terms outside braces, and params inside. */
type Operand = () => object;

/** Gives the JSON of the query, unchecked: validation is the next stage's work. */
export class QueryParser {
  private readonly tokens: Tokens;
  private readonly budget: Budget;
  private readonly params: ParamParser;

  constructor(
    source: string,
    private readonly context: HookContext,
    private readonly defaultFields: readonly string[],
    private readonly spans: Spans | undefined,
  ) {
    this.tokens = new Tokens(source);
    this.budget = new Budget(context.limits);
    const values = new ValueParser(this.tokens, this.budget, spans);
    this.params = new ParamParser(this.tokens, values, context.operators, spans);
  }

  parseQuery(): object {
    const first = this.tokens.peek();
    const term = this.or(() => this.term());
    if (this.tokens.peek().kind !== 'end') throw this.tokens.unexpected('"and" or "or"');
    return this.node({ type: 'query', term }, first);
  }

  private or(operand: Operand): object {
    return this.joined('or', () => this.joined('and', () => this.not(operand)));
  }

  private joined(operator: 'and' | 'or', next: Operand): object {
    const first = this.tokens.peek();
    const terms = [next()];
    while (this.tokens.takeWord(operator)) terms.push(next());
    return this.unlessSingle(operator, terms, first);
  }

  private unlessSingle(operator: string, terms: object[], first: Span): object {
    return terms.length === 1 && terms[0]
      ? terms[0]
      : this.node({ type: 'branch', operator, terms }, first);
  }

  private not(operand: Operand): object {
    const { tokens, budget } = this;
    const first = tokens.peek();
    if (tokens.takeWord('not')) {
      const terms = [budget.oneLevelDown(first, () => this.not(operand))];
      return this.node({ type: 'branch', operator: 'not', terms }, first);
    }
    if (tokens.takeSign('(')) {
      const inner = budget.oneLevelDown(first, () => this.or(operand));
      tokens.expectSign(')', '"and", "or" or ")"');
      return inner;
    }
    if (isWord(first, 'at') && isWord(tokens.peek(1), 'least')) return this.atLeast(operand);
    budget.spend('maxTerms', first);
    return operand();
  }

  private atLeast(operand: Operand): object {
    const { tokens } = this;
    const first = tokens.take();
    tokens.take();
    const count = tokens.peek();
    if (count.kind !== 'word' || !/^\d+$/.test(count.text)) throw tokens.unexpected('a number');
    tokens.take();
    if (!tokens.takeWord('of')) throw tokens.unexpected('"of"');
    tokens.expectSign('(');
    const terms = this.list(')', operand);
    const branch = { type: 'branch', operator: 'or', minimum: Number(count.text), terms };
    return this.node(branch, first, { minimum: count });
  }

  private list(closing: string, operand: Operand): object[] {
    const { tokens } = this;
    const items: object[] = [];
    while (!tokens.takeSign(closing)) {
      items.push(this.budget.oneLevelDown(tokens.peek(), () => this.or(operand)));
      if (!isSign(tokens.peek(), closing)) tokens.expectSign(',', `"," or "${closing}"`);
    }
    return items;
  }

  private term(): object {
    const { tokens, params } = this;
    const first = tokens.peek();
    const quantifier = first.kind === 'word' && QUANTIFIERS.get(first.text.toLowerCase());
    if (quantifier && isName(tokens.peek(1)) && isSign(tokens.peek(2), '{')) {
      tokens.take();
      return this.concept(first, quantifier);
    }
    if (isName(first) && isSign(tokens.peek(1), '{')) return this.concept(first);
    if (!startsSearch(tokens, params)) {
      if (!params.isAhead()) throw tokens.unexpected('a field, a concept or "("');
      return this.ofRecord(params.param(), first);
    }
    if (this.isMisspeltParam()) return this.ofRecord(params.param(), first);
    if (this.defaultFields.length > 0) return this.search();
    throw failAt(
      first,
      `${describeToken(first)} is not followed by an operator, and there is no default field to search.`,
      'Write FIELD OPERATOR VALUE, such as note match "cancer", or set a default field.',
    );
  }

  /** `sex equals "F"` is a mistake to explain, not three things to search for. */
  private isMisspeltParam(): boolean {
    const { tokens, defaultFields } = this;
    const first = tokens.peek();
    if (!isName(first) || !isName(tokens.peek(1))) return false;
    if (!startsValue(tokens.peek(2))) return defaultFields.length === 0 && this.mayLackValue();
    if (defaultFields.length === 0) return true;
    try {
      return defaultFields.includes(first.text) || Boolean(this.context.field(first.text).mappedAs);
    } catch {
      return false;
    }
  }

  /** `sex definde` and `dog food` look alike, so the user hears of both readings. */
  private mayLackValue(): boolean {
    const [first, second, third] = [0, 1, 2].map((at) => this.tokens.peek(at)) as [
      Token,
      Token,
      Token,
    ];
    if (this.params.isOperator(second)) return true;
    if (isName(third)) return false;
    const message = 'If these are words to search for, there is no default field to search.';
    const span = { start: first.start, end: second.end };
    this.context.report({ severity: 'warning', code: 'no-default-field', message, span });
    return true;
  }

  private concept(first: Span, quantifier?: string): object {
    const name = this.tokens.take();
    this.tokens.take();
    const params = this.list('}', () => this.params.param());
    const concept = isWord(name, 'record') ? '' : name.text;
    const node = { type: 'concept', concept, ...(quantifier && { quantifier }), params };
    return this.node(node, first, { concept: name, quantifier: first });
  }

  /** Words and phrases side by side are all required. */
  private search(): object {
    const first = this.tokens.peek();
    const terms: object[] = [];
    while (startsSearch(this.tokens, this.params)) {
      const { param, span } = parseSearch(this.tokens, this.params, this.defaultFields);
      if (terms.length > 0) this.budget.spend('maxTerms', span);
      terms.push(this.ofRecord(param, span));
    }
    return this.unlessSingle('and', terms, first);
  }

  private ofRecord(param: object, first: Span): object {
    return this.node({ type: 'concept', concept: '', params: [param] }, first);
  }

  private node(node: object, first: Span, members?: Record<string, Span>): object {
    this.spans?.set(node, this.tokens.spanFrom(first), members);
    return node;
  }
}
