import { InputError, type Field, type Problem } from '@harvestql/core';
import { isStopWord, isUnderstood, wordsIn } from '@harvestql/core/reading';
import { quote } from '@harvestql/core/support';

// What the operators that go by the places of words have in common.

const EMOJI = /^[\p{Extended_Pictographic}\p{Regional_Indicator}]/u;
const STANDARD_HINT = 'Search a sub-field with the standard analyser.';

/** Why it is not known, or not kept, where each word of the field stands. */
export function whyNoPlaces(field: Field, operator: string): Problem | undefined {
  const { path, type, mappedAs, analyzer, lacks, valuesProblem } = field;
  if (valuesProblem) return valuesProblem;
  const because = (reason: string, hint?: string): Problem => ({
    code: 'unsupported-by-field',
    message: `"${operator}" cannot search ${quote(path)}: ${reason}.`,
    hint,
  });
  if (type !== 'text' && mappedAs !== undefined) {
    return because(`its type is ${mappedAs}, and not text`, 'Add a sub-field of the type text.');
  }
  if (!isUnderstood(field)) {
    return because(`the analyser ${quote(analyzer)} may stem, split or move words`, STANDARD_HINT);
  }
  return lacks?.includes('phrases')
    ? because('as it is mapped, the index keeps no positions, or does not keep its values apart')
    : undefined;
}

/** Why an index would not have each word of the text as it is written. */
export function whyNotIndexed(field: Field, text: string): Problem | undefined {
  const words = wordsIn(field, text);
  if (words.length === 0) {
    const hint = 'Punctuation is not indexed. Use an exact test to find it.';
    return { code: 'no-words', message: `${quote(text)} has no word in it.`, hint };
  }
  const stopWord = words.find((word) => isStopWord(field, word));
  if (stopWord !== undefined) {
    const message = `The field ${quote(field.path)} does not index the stop word ${quote(stopWord)}, so it cannot be found.`;
    return { code: 'unsupported-by-field', message, hint: STANDARD_HINT };
  }
  const emoji = words.find((word) => EMOJI.test(word));
  if (emoji === undefined) return undefined;
  const message = `${quote(emoji)} is a word on some versions, and is not indexed on others.`;
  return { code: 'invalid-value', message, hint: 'Remove it.' };
}

/** The warning for an analyser that does more to a word than to make it lower case. */
export function changedWords({ path, analyzer, analysis }: Field): Problem | undefined {
  if (!analysis?.filters.length) return undefined;
  return {
    code: 'normalized-field',
    message: `The field ${quote(path)} compares words after the analyser ${quote(analyzer)} has changed them (${analysis.filters.join(', ')}).`,
  };
}

/** The test of a field's values in memory. Each is tested by itself. */
export function inOneValue(
  field: Field,
  test: (words: readonly string[]) => boolean,
): (values: readonly unknown[]) => boolean {
  const { ignoreAbove = Infinity } = field;
  return (values) =>
    values
      .map((value) => textOf(value, field))
      .some((text) => text.length <= ignoreAbove && test(wordsIn(field, text)));
}

function textOf(value: unknown, { path }: Field): string {
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object') return String(value);
  const message = `The record has a value of ${quote(path)} that cannot be read as text.`;
  throw new InputError([{ severity: 'error', code: 'undecidable-record', message, pointer: '' }]);
}

export function standsAt(words: readonly string[], phrase: readonly string[], at: number): boolean {
  return phrase.every((word, offset) => words[at + offset] === word);
}
