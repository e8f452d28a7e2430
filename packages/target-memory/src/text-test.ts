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
  const shifts = phrase.flatMap((word, place) =>
    word === undefined
      ? []
      : [text.flatMap((other, position) => (other === word ? [position - place] : []))],
  );
  return shifts
    .flat()
    .some((least) => shifts.every((own) => own.some((s) => s >= least && s <= least + slop)));
}
