import type { HookContext, OperatorMetadata, Param } from '@harvestql/core';
import type { Spans } from './spans.js';
import { isSign, isWord, type Token, type Tokens } from './tokens.js';
import { startsValue, type ValueParser } from './value-parser.js';
import { CONNECTIVE, SIGNS } from './vocabulary.js';

export function isName({ kind, text }: Token): boolean {
  return kind === 'name' || (kind === 'word' && !CONNECTIVE.test(text));
}

/** `field operator value with { options }`, where the subject may also be `record`. */
export class ParamParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly values: ValueParser,
    private readonly operators: HookContext['operators'],
    private readonly spans: Spans | undefined,
  ) {}

  /** Tells a param from search words: its operator is known, and has the value that it needs. */
  isAhead(): boolean {
    const { tokens } = this;
    const first = tokens.peek();
    if (first.kind === 'name' || isSign(first, '[') || this.isBareOperator()) return true;
    if (!isName(first)) return false;
    const at = isWord(tokens.peek(1), 'not') ? 2 : 1;
    const [operator, next] = [tokens.peek(at), tokens.peek(at + 1)];
    if (operator.kind === 'sign') return SIGNS.has(operator.text);
    if (
      operator.kind === 'name' ||
      (isName(operator) && next.kind === 'sign' && startsValue(next))
    ) {
      return true;
    }
    if (isWord(operator, 'in')) return isSign(next, '..') || isSign(tokens.peek(at + 2), '..');
    const known = this.find(operator);
    if (!known) return false;
    return known.value
      ? startsValue(next)
      : next.kind !== 'word' || /^(and|or|with)$/i.test(next.text);
  }

  param(): Param {
    const { tokens } = this;
    const first = tokens.peek();
    const id = this.isBareOperator() || tokens.takeWord('record') ? undefined : this.fields();
    const idSpan = tokens.spanFrom(first);
    const negation = tokens.takeWord('not');
    const verb = tokens.peek();
    const sign = verb.kind === 'sign' ? SIGNS.get(verb.text) : undefined;
    if (sign === undefined && !isName(verb)) {
      throw tokens.unexpected('an operator, such as = or "match"');
    }
    tokens.take();

    const valueStart = tokens.peek();
    const isRange = isWord(verb, 'in') && !isSign(valueStart, '[');
    const name = sign ?? (isWord(verb, 'in') ? (isRange ? 'range' : 'one') : verb.text);
    const needsValue = sign !== undefined || this.find(verb)?.value !== undefined;
    const hasValue = needsValue || startsValue(valueStart);
    const value = isRange ? this.values.range() : hasValue ? this.values.value() : undefined;
    const valueSpan = tokens.spanFrom(valueStart);
    const options = tokens.takeWord('with') && this.options();

    const param = {
      ...(id !== undefined && { id }),
      operator: negation ? negated(name) : name,
      ...(value !== undefined && { value }),
      ...(options && { options }),
    };
    this.spans?.set(param, tokens.spanFrom(first), {
      id: idSpan,
      operator: verb,
      value: valueSpan,
    });
    return param;
  }

  isOperator(token: Token): boolean {
    return isWord(token, 'in') || this.find(token) !== undefined;
  }

  /** `set [1, 2]`, short for `record set [1, 2]`. */
  private isBareOperator(): boolean {
    const next = this.tokens.peek(1);
    return this.find(this.tokens.peek())?.field === false && startsValue(next) && next.text !== '{';
  }

  private find({ kind, text }: Token): OperatorMetadata | undefined {
    const name = kind === 'word' ? text.toLowerCase().replace(/^-/, '') : undefined;
    return this.operators.find((operator) => operator.name === name);
  }

  private fields(): string | string[] {
    const name = (): string => {
      if (!isName(this.tokens.peek())) throw this.tokens.unexpected('a field');
      return this.tokens.take().text;
    };
    const opening = this.tokens.takeSign('[');
    return opening ? this.values.list(opening, name) : name();
  }

  private options(): Param['options'] {
    if (!isSign(this.tokens.peek(), '{')) throw this.tokens.unexpected('options in { }');
    return this.values.value() as Param['options'];
  }
}

function negated(operator: string): string {
  return operator.startsWith('-') ? operator.slice(1) : `-${operator}`;
}
