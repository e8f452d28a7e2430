import type { TextCondition } from '@harvestql/core';
import { editsFor, standardWords } from '@harvestql/core/reading';
import { isWithinEdits } from './edit-distance.js';
import type { ValuesTest } from './value-tests.js';

export function textTest({ field, words, search }: TextCondition): ValuesTest {
  const split = (value: unknown): string[] =>
    field.type === 'keyword' ? [String(value)] : standardWords(String(value));
  if (search.mode === 'phrase') {
    return (values) => values.some((value) => hasPhrase(split(value), words, search.slop ?? 0));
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
function hasPhrase(text: readonly string[], phrase: readonly string[], slop: number): boolean {
  const shifts = phrase.map((word, place) =>
    text.flatMap((other, position) => (other === word ? [position - place] : [])),
  );
  return shifts
    .flat()
    .some((least) => shifts.every((own) => own.some((s) => s >= least && s <= least + slop)));
}
