import { refusesText, takeSpeltDate } from './date-habits.js';
import { notAValue } from './hints/not-a-value.js';
import { startsDefinedName, takeDefinedName } from './name-parser.js';
import type { Tested } from './param-parts.js';
import type { ParseState } from './parse-state.js';
import { parseReference, startsReference } from './reference-parser.js';
import { failAt, isSign } from './token.js';
import { startsValue, ValueParser } from './value-parser.js';

/** What stands after an operator: a value, a reference or a named list. */
export class OperandParser {
  private readonly values: ValueParser;

  constructor(
    private readonly state: ParseState,
    private readonly tested: Tested,
  ) {
    this.values = new ValueParser(state);
  }

  operand(): unknown {
    const { state } = this;
    const first = state.tokens.peek();
    if (isSign(first, '[')) return this.list(']');
    if (!startsDefinedName(state)) return this.single();
    return state.node({ list: takeDefinedName(state) }, first);
  }

  /** From the opening bracket on. */
  list(closing: string): unknown[] {
    const { state } = this;
    const opening = state.tokens.take();
    const item = (): unknown => {
      if (!startsDefinedName(state)) return this.single();
      const hint = 'Write a test for each list: code in $a or code in $b';
      throw failAt(state.tokens.peek(), 'A named list cannot stand inside a list.', hint);
    };
    return state.budget.oneLevelDown(opening, () => this.values.list(opening, item, closing));
  }

  /** What follows `in`, if it is no list: `30..40`, `30..` or `..40`. */
  range(): unknown[] {
    const { state } = this;
    const { tokens } = state;
    const first = tokens.peek();
    const from = isSign(first, '..') ? null : this.single();
    const fromSpan = from === null ? first : tokens.spanFrom(first);
    tokens.expectSign('..', 'a range such as 30..40, or a list in [ ]');
    const last = tokens.peek();
    const isOpen = !startsValue(last) && !this.mayBeMeantAsEnd();
    const range = [from, isOpen ? null : this.single()];
    return state.node(range, first, { 0: fromSpan, 1: isOpen ? last : tokens.spanFrom(last) });
  }

  single(): unknown {
    const { state, tested } = this;
    const token = state.tokens.peek();
    if (token.kind === 'word') {
      const date = takeSpeltDate(state, tested);
      if (date !== undefined) return date;
      if (token.text.endsWith(';') && refusesText(state, tested)) state.mayBeStored = false;
    }
    if (startsValue(token)) return this.values.value();
    if (startsReference(state, token)) return parseReference(state);
    throw notAValue(state, tested);
  }

  /** No other word may follow an open end. */
  private mayBeMeantAsEnd(): boolean {
    const { kind, text } = this.state.tokens.peek();
    return kind === 'name' || (kind === 'word' && !/^(?:and|or|not|with|having)$/i.test(text));
  }
}
