import type { OperatorMetadata, Param, Span } from '@harvestql/core';
import { isJoined, startsDefinedName, takeName } from './name-parser.js';
import { OperandParser } from './operand-parser.js';
import type { Test } from './param-parts.js';
import type { ParseState } from './parse-state.js';
import { startsReference } from './reference-parser.js';
import { noteSqlTest, parseSqlTest, startsSqlTest } from './sql-habits.js';
import { isName, isSign, isWord } from './token.js';
import { startsValue, ValueParser } from './value-parser.js';
import { SIGNS } from './vocabulary.js';

/** More tokens than any reference or date has. */
const LONGEST_END = 16;

/** `field operator value with { options }`, where the subject may also be `record`. */
export class ParamParser {
  private readonly values: ValueParser;

  constructor(private readonly state: ParseState) {
    this.values = new ValueParser(state);
  }

  /** Tells a param from search words: its operator is known, and has the value that it needs. */
  isAhead(): boolean {
    const { state } = this;
    const { tokens, scope } = state;
    const first = tokens.peek();
    if (first.kind === 'name' || isSign(first, '[') || this.isBareOperator()) return true;
    if (!isName(first)) return false;
    if (scope.nameIn(first.text) !== undefined) return true;
    const at = isWord(tokens.peek(1), 'not') ? 2 : 1;
    const [operator, next] = [tokens.peek(at), tokens.peek(at + 1)];
    if (operator.kind === 'sign') return SIGNS.has(operator.text);
    if (operator.kind === 'name') return first.text !== '$' || operator.start !== first.end;
    if (isName(operator) && next.kind === 'sign' && startsValue(next)) return true;
    if (startsSqlTest(state, at)) return true;
    if (isWord(operator, 'in')) return this.startsRange(at + 1) || startsDefinedName(state, at + 1);
    const known = state.operator(operator);
    if (!known) return false;
    if (known.value && this.startsNamedValue(at + 1)) return true;
    if (at === 1 && this.isSearchWord(known) && !scope.mapped(first.text)) return false;
    return known.value
      ? startsValue(next)
      : next.kind !== 'word' || /^(and|or|with)$/i.test(next.text);
  }

  param(): Param {
    const { state } = this;
    const { tokens } = state;
    const first = tokens.peek();
    const id = this.isBareOperator() || tokens.takeWord('record') ? undefined : this.fields();
    const idSpan = tokens.spanFrom(first);
    const negation = tokens.takeWord('not');
    const [verb, valueStart] = [tokens.peek(), tokens.peek(1)];
    const test = startsSqlTest(state, 0) ? parseSqlTest(state, id) : this.test(id);
    const valueSpan = tokens.lastEnd > verb.end ? tokens.spanFrom(valueStart) : verb;
    const options = tokens.takeWord('with') ? this.options() : test.options;

    const param = {
      ...(id !== undefined && { id }),
      operator: negation ? negated(test.operator) : test.operator,
      ...(test.value !== undefined && { value: test.value }),
      ...(options && { options }),
    };
    noteSqlTest(state, param, first, verb);
    const places: Record<string, Span> = { id: idSpan, operator: verb, value: valueSpan };
    return state.node(param, first, places);
  }

  private test(id: Param['id']): Test {
    const { state } = this;
    const { tokens } = state;
    const verb = tokens.peek();
    const sign = verb.kind === 'sign' ? SIGNS.get(verb.text) : undefined;
    if (sign === undefined && !isName(verb)) {
      throw tokens.unexpected('an operator, such as = or "match"');
    }
    tokens.take();
    if (isWord(verb, 'in')) {
      const isList = isSign(tokens.peek(), '[') || startsDefinedName(state);
      const operator = isList ? 'one' : 'range';
      const operands = new OperandParser(state, { id, operator });
      return { operator, value: isList ? operands.operand() : operands.range() };
    }
    const operator = sign ?? verb.text;
    const known = sign === undefined ? state.operator({ ...verb, kind: 'word' }) : undefined;
    if (sign === undefined && !known) state.mayBeStored = false;
    const needsValue = sign !== undefined || (verb.kind === 'word' && known?.value !== undefined);
    const next = tokens.peek();
    if (
      needsValue ||
      startsValue(next) ||
      startsReference(state, next) ||
      startsDefinedName(state)
    ) {
      return { operator, value: new OperandParser(state, { id, operator }).operand() };
    }
    return { operator };
  }

  /** `child under 5` was a search before there was such an operator. */
  private isSearchWord(operator: OperatorMetadata): boolean {
    return this.state.searches && operator.needsMappedField === true;
  }

  private startsRange(at: number): boolean {
    const { tokens } = this.state;
    if (isSign(tokens.peek(at + 1), '..')) return true;
    let end = at;
    while (end < at + LONGEST_END && isName(tokens.peek(end))) end++;
    return isSign(tokens.peek(end), '..');
  }

  /** A reference or `$list`, where it is no search word. */
  private startsNamedValue(at: number): boolean {
    const { state } = this;
    const token = state.tokens.peek(at);
    if (startsDefinedName(state, at)) return true;
    if (!startsReference(state, token)) return false;
    const isQuoted = token.kind === 'name' || isJoined(token, state.tokens.peek(at + 1));
    const hasSum =
      /^[+*-]/.test(state.tokens.peek(at + 1).text) && isName(state.tokens.peek(at + 1));
    return !state.searches || state.scope.rows.length > 0 || isQuoted || hasSum;
  }

  /** `set [1, 2]`, short for `record set [1, 2]`. */
  private isBareOperator(): boolean {
    const { state } = this;
    const operator = state.operator(state.tokens.peek());
    if (operator?.field !== false) return false;
    const next = state.tokens.peek(1);
    if (next.kind !== 'sign' && this.isSearchWord(operator)) return false;
    return (startsValue(next) && next.text !== '{') || startsDefinedName(state, 1);
  }

  private fields(): string | string[] {
    const { tokens } = this.state;
    const name = (): string => takeName(tokens, 'a field').text;
    const opening = tokens.takeSign('[');
    return opening ? this.values.list(opening, name) : name();
  }

  private options(): Param['options'] {
    const { tokens } = this.state;
    if (!isSign(tokens.peek(), '{')) throw tokens.unexpected('options in { }');
    return this.values.value() as Param['options'];
  }
}

function negated(operator: string): string {
  return operator.startsWith('-') ? operator.slice(1) : `-${operator}`;
}
