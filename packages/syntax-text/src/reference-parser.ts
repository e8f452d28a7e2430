import type { Span } from '@harvestql/core';
import { parseJson } from '@harvestql/core/reading';
import { takePath } from './name-parser.js';
import type { ParseState, Places } from './parse-state.js';
import { headOf } from './scope.js';
import { failAt, type Token } from './token.js';
import type { Tokens } from './tokens.js';
import { SPELT_NUMBER } from './vocabulary.js';

const TIMES = /\*/y;
const PLUS = /[+-]/y;
const SLASH = /\/(?![/*])/y;
const ARITHMETIC = /[+*-]|\/(?![/*])/y;
const NUMBER = new RegExp(`[+-]?${SPELT_NUMBER}`, 'y');
const LETTERS = /\p{L}+/uy;
const UNIT_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^(?:y|yrs?|years?)$/i, 'y'],
  [/^(?:M|[mM]os?|[mM]onths?|MONTHS?)$/, 'M'],
  [/^(?:w|wks?|weeks?)$/i, 'w'],
  [/^(?:d|days?)$/i, 'd'],
  [/^(?:h|hrs?|hours?)$/i, 'h'],
  [/^(?:m|mins?|minutes?)$/i, 'm'],
  [/^(?:s|secs?|seconds?)$/i, 's'],
];
const UNITS = 'The units are y, M (months), w, d, h, m (minutes) and s.';

/** Whether the token starts with the name of a row, or with `record.`. */
export function startsReference({ scope }: ParseState, { kind, text }: Token): boolean {
  if (kind !== 'word' && kind !== 'name') return false;
  return /^record\./i.test(text) || scope.named(headOf(text)) !== undefined;
}

/** `name.field * 1.5 + 0.3` or `name.field - 30d/d`. */
export function parseReference(state: ParseState): object {
  const { tokens, scope } = state;
  state.mayBeStored = false;
  const path = takePath(tokens, 'a field');
  const isRow = scope.named(headOf(path.text)) !== undefined;
  const ref = isRow ? path.text : path.text.replace(/^record/i, 'record');
  const places: Places = { ref: path };
  const reference: Record<string, unknown> = { ref };

  const star = tokens.takeMatch(TIMES);
  if (star) {
    reference.times = numberOf(takeNumber(tokens, 'a number').text);
    places.times = tokens.spanFrom(star);
  }
  const sign = tokens.takeMatch(PLUS);
  if (sign) {
    const fromRecord = isRow ? scope.fromRecord(ref) : ref.slice('record.'.length);
    reference.plus = takeAmount(tokens, path, sign, scope.mapped(fromRecord)?.type === 'date');
    places.plus = tokens.spanFrom(sign);
  }
  const round = takeRounding(tokens);
  if (round) [reference.round, places.round] = [round.text, round];
  const more = tokens.takeMatch(ARITHMETIC);
  if (more) {
    const hint = 'Write them once each, in this order: dx.value * 1.5 + 0.3, or dx.start + 18y/y.';
    throw failAt(more, 'A reference takes one factor, one amount and one rounding.', hint);
  }
  return state.node(reference, path, places);
}

/** The unit of `/d`. */
export function takeRounding(tokens: Tokens): Token | undefined {
  if (!tokens.takeMatch(SLASH)) return undefined;
  const unit = tokens.takeMatch(LETTERS);
  if (!unit)
    throw tokens.unexpected('d, M or y', 'To divide, multiply: * 0.5 in the place of / 2.');
  if (/^[dMy]$/.test(unit.text)) return unit;
  const meant = unitOf(unit.text)?.replace('m', 'M');
  const hint = meant && 'dMy'.includes(meant) ? `Write: /${meant}` : undefined;
  throw failAt(unit, 'A date is rounded to a day (d), a month (M) or a year (y).', hint);
}

function takeAmount(tokens: Tokens, path: Span, sign: Token, isDate: boolean): unknown {
  const number = takeNumber(tokens, 'a number, or a duration such as 30d');
  const isNegative = (sign.text === '-') !== number.text.startsWith('-');
  const amount = (isNegative ? '-' : '') + number.text.replace(/^[+-]/, '');
  const touching = tokens.takeMatch(LETTERS, number.end);
  if (touching && unitOf(touching.text) === touching.text) return amount + touching.text;

  const next = tokens.peek();
  const apart = next.kind === 'word' && unitOf(next.text.replace(/\/.*/s, '')) !== undefined;
  const word = touching ?? (apart ? tokens.takeMatch(LETTERS) : undefined);
  if (!word && !isDate) return numberOf(amount);
  const unit = word ? unitOf(word.text) : 'd';
  const meant = `${tokens.textOf({ start: path.start, end: number.end })}${unit}`;
  throw failAt(
    tokens.spanFrom(number),
    word ? 'A duration is a number and one letter, with no space.' : 'A duration needs a unit.',
    unit ? `${UNITS} ${word ? 'Write' : 'For days, write'}: ${meant}` : UNITS,
  );
}

function takeNumber(tokens: Tokens, expected: string): Token {
  const number = tokens.takeMatch(NUMBER);
  if (!number) throw tokens.unexpected(expected);
  return number;
}

/** As JSON reads it, so that a long integer stays exact. */
function numberOf(text: string): unknown {
  return parseJson(
    text
      .replace(/^\+/, '')
      .replace(/^(-?)0*(?=\d)/, '$1')
      .replace(/^(-?)\./, (_, minus) => `${minus}0.`),
  );
}

function unitOf(word: string): string | undefined {
  return UNIT_WORDS.find(([pattern]) => pattern.test(word))?.[1];
}
