import type { Field } from '@harvestql/core';
import { NEVER } from '@harvestql/core/support';
import { textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { equalsAny } from './equality.js';
import { testOn } from './on-field.js';
import { hasIndexedValue } from './presence.js';
import { fitsWord, type Syntax } from './single-words.js';
import { needsMapping } from './unmapped.js';

/** Engines fold ASCII alone. A query folds every letter, and the signs K and ſ into k and s. */
const FOLDS_ALIKE = /^[^\P{ASCII}ksKS]*$/u;

/** What a pattern finds: on a keyword whole values, and on analysed text single words. */
export function fitsPattern(
  field: Field,
  syntax: Syntax,
  place: Place,
  ignoreCase: boolean,
): Selection {
  const pattern = textOf(place);
  if (field.type === 'text') {
    const lowered = pattern.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    return fitsWord(field, syntax, ignoreCase ? place.holding(lowered) : place);
  }
  if (place.around.lenient && field.type !== 'keyword' && field.type !== 'unknown') return NEVER;
  if (
    misreadsSigns(field) &&
    (syntax === 'wildcard' ? /[?\\]/ : /[*?\\]/).test(pattern) &&
    syntax !== 'regexp'
  ) {
    place.refuse(`Engines misread these signs on a ${field.mappedAs} field.`, 'Use "regexp".');
  }
  const hasCase = ignoreCase && /[a-z]/i.test(pattern);
  if (syntax === 'literal' && (!hasCase || field.type === 'boolean')) {
    return equalsAny(field, [place], place);
  }
  if (syntax === 'prefix' && pattern === '') {
    if (field.mappedAs === undefined) needsMapping(place, field, 'is analysed');
    return hasIndexedValue(field, place);
  }
  if (
    pattern.length > (field.ignoreAbove ?? Infinity) &&
    (syntax === 'prefix' || syntax === 'literal')
  ) {
    return equalsAny(field, [place], place);
  }
  const operator = syntax === 'literal' ? 'eq' : syntax;
  if (!hasCase) return testOn(field, place, operator, pattern);
  if (syntax !== 'regexp' && FOLDS_ALIKE.test(pattern)) {
    return testOn(field, place, operator, pattern, { case_insensitive: true });
  }
  return testOn(field, place, 'regexp', inEitherCase(syntax, pattern, place));
}

function inEitherCase(syntax: Syntax, pattern: string, place: Place): string {
  const either = (char: string): string =>
    /[a-z]/i.test(char) ? `[${char.toLowerCase()}${char.toUpperCase()}]` : char;
  const literal = (char: string): string => either(char.replace(/[.?+*|{}[\]()"\\]/, '\\$&'));
  if (syntax === 'regexp') {
    if (/["[]|\P{ASCII}/u.test(pattern)) {
      place.refuse(
        'Versions differ on the letter case of such a pattern.',
        'Write both cases, as in [aA].',
      );
    }
    return pattern.replace(/[a-z]/gi, either);
  }
  if (syntax !== 'wildcard')
    return [...pattern].map(literal).join('') + (syntax === 'prefix' ? '.*' : '');
  return pattern.replace(/\\?[^]/gu, (token) => {
    if (token === '*') return '.*';
    return token === '?' ? '.' : literal(token.replace(/^\\(?=[^])/, ''));
  });
}

function misreadsSigns({ mappedAs }: Field): boolean {
  return mappedAs === 'wildcard' || mappedAs === 'constant_keyword';
}
