import type { Field, Fuzziness } from '@harvestql/core';
import { isStopWord, isUnderstood, wordsIn } from '@harvestql/core/reading';
import { folding, NEVER, quote } from '@harvestql/core/support';
import { flagOf, textOf } from '../reading/members.js';
import { minimumOf } from '../reading/minimum.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { equalsAny } from './equality.js';
import { checkShortWords, fuzzyTerm } from './fuzziness.js';
import { testOn } from './on-field.js';
import { checkEmoji } from './single-words.js';
import { assume, needsMapping } from './unmapped.js';

export interface WordSearch {
  /** Set for a phrase. */
  readonly slop?: number;
  readonly operator?: 'and' | 'or';
  readonly minimum?: Place | undefined;
  readonly fuzziness?: Fuzziness | undefined;
  readonly analyzer?: Place | undefined;
  readonly synonyms?: Place | undefined;
}

/** Without a mapping, the standard analyser is assumed, and that is said. */
export function hasStandardWords(field: Field, place: Place): boolean {
  if (field.mappedAs === undefined) assume(place, field, 'to have the standard analyser, if any');
  return field.mappedAs === undefined || (field.type === 'text' && field.analyzer === undefined);
}

export function hasKnownWords(field: Field, place: Place): boolean {
  return hasStandardWords(field, place) || (field.type === 'text' && isUnderstood(field));
}

/** What `match` finds, on a field of any type. Gives nothing if the text has no word. */
export function hasWords(field: Field, place: Place, search: WordSearch): Selection | undefined {
  const { analyzer, synonyms, fuzziness, slop } = search;
  if (analyzer && (textOf(analyzer) !== 'standard' || !hasStandardWords(field, place))) {
    analyzer.refuse("A query searches with the field's own analyser.", 'Remove this option.');
  }
  if (field.type !== 'text' && field.mappedAs !== undefined) {
    if (field.type === 'unknown') place.refuse(`It is not known how a ${field.mappedAs} matches.`);
    return fuzziness ? fuzzyTerm(field, place, fuzziness) : equalsAny(field, [place], place);
  }
  // `match` takes text, and on a number or a date not every version reads that as the bare number.
  if (field.mappedAs === undefined && typeof place.value === 'number') {
    assume(place, field, 'to read this number as it reads the same digits in quotes');
  }
  if (field.analyzer !== undefined && !flagOf(synonyms, true)) {
    synonyms?.refuse('A query searches a synonym of several words as a phrase.');
  }
  const text = textOf(place);
  const words = wordsIn(field, text).filter((word) => !isStopWord(field, word));
  if (words.length === 0) {
    if (field.mappedAs === undefined) needsMapping(place, field, `keeps ${quote(text)} as a value`);
    if (isUnderstood(field) || text.trim() === '') return undefined;
  }
  checkEmoji(words, place);
  if (slop !== undefined) return testOn(field, place, 'phrase', text, slop ? { slop } : undefined);
  if (fuzziness) checkShortWords(words, fuzziness, place);
  const test = (some: string, more?: object): Selection => {
    const options = { ...more, ...(fuzziness && { fuzziness }) };
    return testOn(field, place, 'match', some, more || fuzziness ? options : undefined);
  };
  const minimum = wordsNeeded(field, words.length, search, place);
  if (minimum === 'all') return test(text, { operator: 'and' });
  if (minimum === 1) return test(text);
  if (minimum > words.length) return NEVER;
  // An engine counts a repeated word each time, and the operator once.
  if (new Set(words).size < words.length)
    return folding.anyOf(
      words.map((word) => test(word)),
      minimum,
    );
  return test(
    text,
    minimum === words.length ? { operator: 'and' } : { minimum_should_match: minimum },
  );
}

function wordsNeeded(
  field: Field,
  words: number,
  search: WordSearch,
  place: Place,
): number | 'all' {
  const { minimum, operator } = search;
  const isOneWord = words < 2 && isUnderstood(field) && field.mappedAs !== undefined;
  if (isOneWord) return 1;
  if (!minimum) return operator === 'and' ? 'all' : 1;
  if (operator === 'or' && textOf(minimum) === '1') return 1;
  if (operator === 'or' && textOf(minimum) === '100%') return 'all';
  if (!hasKnownWords(field, place)) {
    minimum.refuse(
      `This needs the number of words, which the analyser ${quote(field.analyzer)} decides.`,
    );
  }
  if (words < 2) return 1;
  // With "and" no word is optional, so any minimum above 0 is too high.
  if (operator === 'and') return minimumOf(minimum, 0) > 0 ? Infinity : 'all';
  return Math.max(1, minimumOf(minimum, words));
}
