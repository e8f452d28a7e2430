import type { TextCondition } from '@harvestql/core';
import { editsFor, isStopWord, isWithinEdits, wordsIn } from '@harvestql/core/reading';
import type { ValuesTest } from './value-tests.js';

type Placed = readonly (string | undefined)[];

export function textTest({ field, text, words, search }: TextCondition): ValuesTest {
  // A stop word leaves a gap, which any word can fill.
  const place = (value: unknown): Placed =>
    wordsIn(field, String(value)).map((word) => (isStopWord(field, word) ? undefined : word));
  const split = (value: unknown): string[] => place(value).filter((word) => word !== undefined);
  if (search.mode === 'phrase') {
    const phrase = place(text);
    return (values) => values.some((value) => hasPhrase(place(value), phrase, search.slop ?? 0));
  }
  if (search.mode !== 'words') {
    const [prefix = ''] = words;
    return (values) => values.flatMap(split).some((word) => word.startsWith(prefix));
  }
  const needed = search.minimum === 'all' ? words.length : search.minimum;
  // An index pools the words of all values of a field.
  return (values) => {
    const present = [...new Set(values.flatMap(split))];
    const isFound = (word: string): boolean => {
      const edits = editsFor(word, search.fuzziness);
      return present.some((other) => other === word || isWithinEdits(word, other, edits));
    };
    return words.filter(isFound).length >= needed;
  };
}

/** As in Lucene: each word's distance from its place in the phrase varies by the slop at most. */
function hasPhrase(text: Placed, phrase: Placed, slop: number): boolean {
  const words = phrase.flatMap((word, place) => (word === undefined ? [] : { word, place }));
  function fitsFrom(least: number): boolean {
    // A word that the phrase repeats needs a position of its own each time.
    const taken = new Map<string, number>();
    return words.every(({ word, place }) => {
      const position = text.indexOf(word, Math.max(least + place, (taken.get(word) ?? -1) + 1));
      taken.set(word, position);
      return position >= 0 && position - place <= least + slop;
    });
  }
  return words.some(({ word, place }) =>
    text.some((other, position) => other === word && fitsFrom(position - place)),
  );
}
