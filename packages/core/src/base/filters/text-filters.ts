import folder from 'fold-to-ascii';
import type { TextFilter } from '../query/field-indexing.js';
import type { Field } from '../query/field.js';

/** What Java takes for white space. It leaves out the spaces that do not break. */
// eslint-disable-next-line no-control-regex
const SPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;

const FILTERS: Record<TextFilter, (text: string) => string> = {
  lowercase: lowerCase,
  uppercase: (text) => text.replace(/[a-z]+|[^ -~]/gu, upperCase),
  asciifolding: (text) => folder.foldMaintaining(text),
  trim(text) {
    let [start, end] = [0, text.length];
    while (start < end && SPACE.test(text.charAt(start))) start++;
    while (start < end && SPACE.test(text.charAt(end - 1))) end--;
    return text.slice(start, end);
  },
};

/** Letter by letter, as Java does it: a final Σ is no different, and İ gains no dot. */
export function lowerCase(word: string): string {
  return word.replaceAll('Σ', 'σ').replaceAll('İ', 'i').toLowerCase();
}

/** Java keeps one letter for one: ß stays, and a Greek letter keeps the iota below it. */
function upperCase(letters: string): string {
  const upper = letters.toUpperCase();
  if (upper.length === letters.length) return upper;
  const shift = /[ᾀ-ᾇᾐ-ᾗᾠ-ᾧ]/.test(letters) ? 8 : /[ᾳῃῳ]/.test(letters) ? 9 : 0;
  return shift === 0 ? letters : String.fromCharCode(letters.charCodeAt(0) + shift);
}

export function applyFilters(filters: readonly TextFilter[], text: string): string {
  return filters.reduce((result, filter) => FILTERS[filter](result), text);
}

/** A keyword's value, or one word of a text, after the field's filters. */
export function normalized({ analysis }: Field, text: string): string {
  return analysis ? applyFilters(analysis.filters, text) : text;
}
