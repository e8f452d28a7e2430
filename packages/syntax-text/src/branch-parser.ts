import type { Span } from '@harvestql/core';
import type { ParseState } from './parse-state.js';
import { unexpectedAfterTerm } from './hints/after-term.js';
import { failAt, isSign, isWholeNumber, isWord } from './token.js';

/** Reads what branches combine: terms outside braces, and params inside. */
type Operand = () => object;

/** `and`, `or`, `not`, parentheses and `at least 2 of (…)`. */
export class BranchParser {
  constructor(
    private readonly state: ParseState,
    private readonly operand: Operand,
  ) {}

  or(): object {
    return this.joined('or', () => this.joined('and', () => this.not()));
  }

  not(): object {
    const { tokens, budget } = this.state;
    const first = tokens.peek();
    if (tokens.takeWord('not')) {
      const terms = [budget.oneLevelDown(first, () => this.not())];
      return this.state.node({ type: 'branch', operator: 'not', terms }, first);
    }
    if (tokens.takeSign('(')) {
      const inner = budget.oneLevelDown(first, () => this.or());
      if (!tokens.takeSign(')')) throw unexpectedAfterTerm(this.state, '"and", "or" or ")"');
      return inner;
    }
    if (this.startsMinimum()) return this.minimum();
    budget.spend('maxTerms', first);
    return this.operand();
  }

  /** The opening bracket is taken already. */
  list(closing: string): object[] {
    const { tokens, budget } = this.state;
    const items: object[] = [];
    while (!tokens.takeSign(closing)) {
      items.push(budget.oneLevelDown(tokens.peek(), () => this.or()));
      if (isSign(tokens.peek(), closing) || tokens.takeSign(',')) continue;
      throw unexpectedAfterTerm(this.state, `"," or "${closing}"`);
    }
    return items;
  }

  unlessSingle(operator: string, terms: object[], first: Span): object {
    return terms.length === 1 && terms[0]
      ? terms[0]
      : this.state.node({ type: 'branch', operator, terms }, first);
  }

  private joined(operator: 'and' | 'or', next: Operand): object {
    const { tokens } = this.state;
    const first = tokens.peek();
    const terms = [next()];
    for (let word; (word = tokens.takeWord(operator)); terms.push(next())) {
      if (word.borrowed === '||' && tokens.peek().kind === 'string') {
        const hint = 'Write "or" between tests, or the joined text as one string.';
        throw failAt(word, 'Before a text, "||" may mean "or", or join two texts.', hint);
      }
    }
    return this.unlessSingle(operator, terms, first);
  }

  private startsMinimum(): boolean {
    const { tokens } = this.state;
    if (!isWord(tokens.peek(), 'at') || !isWord(tokens.peek(1), 'least')) return false;
    return (
      isSign(tokens.peek(3), '(') || (isWord(tokens.peek(3), 'of') && isSign(tokens.peek(4), '('))
    );
  }

  private minimum(): object {
    const { tokens } = this.state;
    const first = tokens.take();
    tokens.take();
    if (!isWholeNumber(tokens.peek())) throw tokens.unexpected('a number');
    const count = tokens.take();
    if (!tokens.takeWord('of')) throw tokens.unexpected('"of"');
    tokens.take();
    const terms = this.list(')');
    const branch = { type: 'branch', operator: 'or', minimum: Number(count.text), terms };
    return this.state.node(branch, first, { minimum: count });
  }
}
