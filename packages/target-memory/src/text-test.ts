import type { TextCondition } from '@harvestql/core';
import { editsFor, isStopWord, isWithinEdits, wordsIn } from '@harvestql/core/reading';
import type { ValuesTest } from './value-tests.js';

/** The word at each position. A stop word leaves a gap, which any word can fill. */
type Tokens = readonly (string | undefined)[];

export function textTest({ field, text, words, search }: TextCondition): ValuesTest {
  const tokensOf = (value: unknown): Tokens =>
    wordsIn(field, String(value)).map((word) => (isStopWord(field, word) ? undefined : word));
  const wordsOf = (value: unknown): string[] =>
    tokensOf(value).filter((word) => word !== undefined);
  if (search.mode === 'phrase') {
    const phrase = tokensOf(text);
    return (values) => values.some((value) => hasPhrase(tokensOf(value), phrase, search.slop ?? 0));
  }
  if (search.mode !== 'words') {
    const [prefix = ''] = words;
    return (values) => values.flatMap(wordsOf).some((word) => word.startsWith(prefix));
  }
  const needed = search.minimum === 'all' ? words.length : search.minimum;
  // An index pools the words of all values of a field.
  return (values) => {
    const present = [...new Set(values.flatMap(wordsOf))];
    const isFound = (word: string): boolean => {
      const edits = editsFor(word, search.fuzziness);
      return present.some((other) => other === word || isWithinEdits(word, other, edits));
    };
    return words.filter(isFound).length >= needed;
  };
}

/**
 * As in Lucene, a word's offset is its position in the text less its position in the phrase, and the
 * offsets may differ by the slop at most. For "ear pain" in "left ear has pain", they are 1 and 2,
 * so it takes a slop of 1.
 */
function hasPhrase(text: Tokens, phrase: Tokens, slop: number): boolean {
  const offsetsByWord = phrase.flatMap((word, inPhrase) => {
    if (word === undefined) return [];
    return [text.flatMap((other, inText) => (other === word ? [inText - inPhrase] : []))];
  });
  const fitsFrom = (least: number): boolean =>
    offsetsByWord.every((offsets) =>
      offsets.some((offset) => offset >= least && offset <= least + slop),
    );
  return offsetsByWord.flat().some(fitsFrom);
}
