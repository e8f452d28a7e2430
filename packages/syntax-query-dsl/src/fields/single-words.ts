// Clauses that are not analysed themselves meet analysed text one word at a time.
import type { Field } from '@harvestql/core';
import { isStopWord, isUnderstood, wordsIn } from '@harvestql/core/reading';
import { NEVER, quote } from '@harvestql/core/support';
import { upTo } from '../reading/engines.js';
import { textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { testOn } from './on-field.js';

export type Syntax = 'literal' | 'prefix' | 'wildcard' | 'regexp';

const EMOJI = /^[\p{Extended_Pictographic}\p{Regional_Indicator}]/u;

/** What `term` finds: one word, exactly as the analyser left it. */
export function hasTerms(field: Field, values: readonly Place[], list: Place): Selection {
  checkUnderstood(field, list);
  const words = values.flatMap((value) => {
    const text = textOf(value);
    if (wordsIn(field, text)[0] === text && !isStopWord(field, text)) return text;
    neverAWord(field, value);
    return [];
  });
  checkEmoji(words, list);
  return words.length === 0 ? NEVER : testOn(field, list, 'match', words.join(' '));
}

export function fitsWord(field: Field, syntax: Syntax, place: Place): Selection {
  if (syntax === 'literal') return hasTerms(field, [place], place);
  checkUnderstood(field, place);
  const pattern = textOf(place);
  const simple = syntax === 'regexp' ? /^([\p{L}\p{N}]+)(\.\*)?$/u : /^([^*?\\]+)(\*)?$/;
  const [, start, rest] =
    syntax === 'prefix' ? [pattern, pattern, '*'] : (simple.exec(pattern) ?? []);
  if (start && wordsIn(field, start)[0] === start) {
    if (!rest) return hasTerms(field, [place.holding(start)], place);
    return testOn(field, place, 'query', `${start.replace(/[^\p{L}\p{N}]/gu, '\\$&')}*`);
  }
  const isLiteral = syntax !== 'regexp' || start !== undefined;
  if (field.analyzer === undefined && isLiteral && /[\sA-Z]/.test(pattern))
    return neverAWord(field, place);
  return place.refuse(
    `${quote(field.path)} is analysed, so this pattern is tried on single words. Only the start of a word can be kept.`,
    hintFor(field),
  );
}

export function checkEmoji(words: readonly string[], place: Place): void {
  if (words.some((word) => EMOJI.test(word)) && place.on(upTo(6), 'an emoji is no word')) {
    place.refuse('This version takes emoji and signs such as © for no words.', 'Remove them.');
  }
}

function checkUnderstood(field: Field, place: Place): void {
  if (isUnderstood(field)) return;
  place.refuse(
    `This looks for a word as the analyser ${quote(field.analyzer)} left it, which no operator does.`,
    hintFor(field),
  );
}

function neverAWord(field: Field, place: Place): Selection {
  const words = field.analyzer === undefined ? 'lower-case words' : 'words';
  const reason = `${quote(field.path)} is analysed into ${words}, and ${quote(place.value)} fits none`;
  return place.never(reason, hintFor(field));
}

function hintFor({ exact }: Field): string {
  return `To search words, use "match".${exact ? ` For whole values, use ${quote(exact.path)}.` : ''}`;
}
