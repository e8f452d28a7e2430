import { lowerCase } from '../filters/text-filters.js';

// The word boundaries of Unicode's UAX #29, as Lucene's standard analyser applies them.

const MARKS = String.raw`[[\p{M}\p{Cf}\p{Emoji_Modifier}]--\u200B]*`;
const ONE_BY_ONE = String.raw`[\p{sc=Han}\p{sc=Hiragana}]`;
const UNSPACED = String.raw`[[\p{sc=Thai}\p{sc=Lao}\p{sc=Myanmar}\p{sc=Khmer}]&&[\p{L}\p{M}]]`;
const KATAKANA = String.raw`[\p{sc=Katakana}\u30FC\uFF70]`;
const LETTER = String.raw`[\p{Alphabetic}--\p{M}--${ONE_BY_ONE}--${UNSPACED}--${KATAKANA}]`;
const DIGIT = String.raw`\p{Nd}`;
const JOINER = String.raw`\p{Pc}${MARKS}`;
const BETWEEN_LETTERS = String.raw`[:.'\u00B7\u0387\u05F4\u2018\u2019\u2024\u2027\uFF07\uFF0E\uFF1A]`;
const BETWEEN_DIGITS = String.raw`[,;.'\u037E\u060C\u066C\u2018\u2019\u2024\u2044\uFF07\uFF0C\uFF0E\uFF1B]`;
const HEBREW_QUOTE = String.raw`(?<=\p{sc=Hebrew})(?:"(?=\p{sc=Hebrew})|')`;
const ALPHANUMERIC = [
  `${LETTER}${MARKS}(?:${BETWEEN_LETTERS}${MARKS}(?=${LETTER})|${HEBREW_QUOTE})?`,
  `${DIGIT}${MARKS}(?:${BETWEEN_DIGITS}${MARKS}(?=${DIGIT}))?`,
].join('|');
const RUN = `(?:(?:${ALPHANUMERIC})+|(?:${KATAKANA}${MARKS})+)`;
const PICTURE = String.raw`\p{Extended_Pictographic}${MARKS}`;
const WORD = [
  String.raw`(?:(?<!\p{Pc})(?:${JOINER})+)?${RUN}(?:(?:${JOINER})+${RUN}?)*`,
  `${ONE_BY_ONE}${MARKS}`,
  `${UNSPACED}+`,
  String.raw`${PICTURE}(?:(?<=\u200D)${PICTURE})*`,
  String.raw`\p{Regional_Indicator}{2}`,
].join('|');

const ASCII_WORD =
  /(?:(?<!_)_+)?(?:[a-z](?:[:.'](?=[a-z]))?|\d(?:[,;.'](?=\d))?)(?:[a-z](?:[:.'](?=[a-z]))?|\d(?:[,;.'](?=\d))?|_)*/g;
const LONGEST_WORD = 255;

let unicodeWord: RegExp | undefined;

/** The words that the standard analyser makes of a text, in lower case. */
export function standardWords(text: string): string[] {
  const words = /[^\t-~]/.test(text)
    ? text.match((unicodeWord ??= new RegExp(WORD, 'gv')))?.map(lowerCase)
    : text.toLowerCase().match(ASCII_WORD);
  if (!words) return [];
  return text.length > LONGEST_WORD ? words.flatMap(cut) : words;
}

function cut(word: string): string[] {
  return word.length > LONGEST_WORD ? (word.match(/[^]{1,255}/gu) ?? []) : [word];
}

/** How many edits a fuzzy search allows for a word. */
export function editsFor(word: string, fuzziness: 0 | 1 | 2 | 'auto' = 0): number {
  if (fuzziness !== 'auto') return fuzziness;
  const { length } = [...word];
  return length < 3 ? 0 : length < 6 ? 1 : 2;
}
