import type { Param } from '@harvestql/core';
import { OperandParser } from './operand-parser.js';
import type { Test } from './param-parts.js';
import type { ParseState } from './parse-state.js';
import { startsReference } from './reference-parser.js';
import { isName, isSign, isWord, shorten, type Token } from './token.js';
import { startsValue } from './value-parser.js';
import { writeParam } from './write/write-param.js';

const VERBS = /^(?:is|between|i?like)$/i;
const LAST_WORD = /[^\s=<>(),[\]{}]*$/;

/** Whether SQL's `is`, `between`, `like` or `in (…)` stands here. A plugin's operator comes first. */
export function startsSqlTest(state: ParseState, at: number): boolean {
  const { tokens } = state;
  if (!tokens.withSql) return false;
  const [verb, next] = [tokens.peek(at), tokens.peek(at + 1)];
  if (isWord(verb, 'in')) return isSign(next, '(');
  if (!isSqlVerb(state, verb)) return false;
  if (isWord(verb, 'between')) return startsValue(next) || startsReference(state, next);
  if (!isWord(verb, 'is')) return next.kind === 'string';
  const value = isWord(next, 'not') ? tokens.peek(at + 2) : next;
  return isWord(value, 'null') || (!state.searches && (startsValue(value) || isName(value)));
}

export function parseSqlTest(state: ParseState, id: Param['id']): Test {
  const { tokens } = state;
  const verb = tokens.take();
  tokens.lastBorrowed = verb.end;
  const operands = (operator: string): OperandParser => new OperandParser(state, { id, operator });
  if (isWord(verb, 'in')) return { operator: 'one', value: operands('one').list(')') };
  if (isWord(verb, 'between'))
    return { operator: 'range', value: between(state, operands('range')) };
  if (!isWord(verb, 'is')) return like(tokens.take().text, isWord(verb, 'ilike'));
  const not = tokens.takeWord('not');
  if (tokens.takeWord('null')) return { operator: not ? 'defined' : 'undefined' };
  return { operator: not ? '-eq' : 'eq', value: operands('eq').single() };
}

/** Keeps the text to write in the place of a test that has a spelling from SQL. */
export function noteSqlTest(state: ParseState, param: Param, first: Token, verb: Token): void {
  const { tokens, habits } = state;
  const span = tokens.spanFrom(first);
  if (param.value === null && verb.kind === 'sign' && /^-?eq$/.test(param.operator)) {
    state.mayBeStored = false;
    const meant = { id: param.id, operator: param.operator === 'eq' ? 'undefined' : 'defined' };
    const message = 'No value equals null. An operator of its own tests for a missing value.';
    habits.push({
      span,
      refusal: { code: 'invalid-value', message, hint: `Write: ${write(meant)}` },
    });
    return;
  }
  if (tokens.lastBorrowed <= first.start) return;
  const message = 'These are read as words to search for, not as a test.';
  const hint = `To test the field, write: ${write(param)}`;
  const reason = isSqlVerb(state, verb) ? whyRefused(verb, param) : undefined;
  habits.push({
    span,
    ...(state.searches && { warning: { message, hint } }),
    ...(reason && {
      refusal: { code: 'unknown-operator', message: reason, hint: `Write: ${write(param)}` },
    }),
  });
}

export function takeFinalSemicolon(state: ParseState, searchEnd: number): void {
  const { tokens } = state;
  if (!isSign(tokens.peek(), ';') || tokens.peek(1).kind !== 'end') return;
  const { lastEnd } = tokens;
  const { end } = tokens.take();
  // A search ignores it anyway.
  if (lastEnd === searchEnd) return;
  const word = LAST_WORD.exec(tokens.source.slice(Math.max(0, lastEnd - 60), lastEnd))?.[0] ?? '';
  const span = { start: lastEnd - word.length, end };
  const message = `The final ";" is read as text, in ${JSON.stringify(tokens.textOf(span))}.`;
  state.habits.push({ span, warning: { message, hint: `Leave it out. Write: ${word}` } });
}

function isSqlVerb(state: ParseState, verb: Token): boolean {
  return verb.kind === 'word' && VERBS.test(verb.text) && !state.operator(verb);
}

function whyRefused(verb: Token, { value }: Param): string | undefined {
  if (isWord(verb, 'between') || value === undefined) return undefined;
  return isWord(verb, 'is')
    ? 'The operator "is" takes only null.'
    : `There is no operator "${verb.text}", since databases differ on letter case and escapes in it.`;
}

function between(state: ParseState, operands: OperandParser): unknown[] {
  const { tokens } = state;
  const first = tokens.peek();
  const from = operands.single();
  const fromSpan = tokens.spanFrom(first);
  if (!tokens.takeWord('and')) throw tokens.unexpected('"and"', 'Write a range as: FIELD in 1..2');
  const last = tokens.peek();
  const range = [from, operands.single()];
  // Here null would be an open end, and in SQL it matches nothing.
  if (range.includes(null))
    throw tokens.unexpected('two values', 'Write an open end as: FIELD in 1..');
  return state.node(range, first, { 0: fromSpan, 1: tokens.spanFrom(last) });
}

function like(pattern: string, ignoresCase: boolean): Test {
  const options = ignoresCase ? { case_insensitive: true } : undefined;
  const [, before, literal, after] = /^(%?)([^%_]+)(%?)$/.exec(pattern) ?? [];
  if (literal !== undefined && (after || !before)) {
    return { operator: before ? 'contains' : after ? 'prefix' : 'eq', value: literal, options };
  }
  const escaped = pattern.replace(/[*?\\]/g, '\\$&');
  return {
    operator: 'wildcard',
    value: escaped.replaceAll('%', '*').replaceAll('_', '?'),
    options,
  };
}

function write(param: Param): string {
  return shorten(
    writeParam(param, () => true),
    400,
  );
}
