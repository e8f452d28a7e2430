import type { Field, TextSearch } from '@harvestql/core';
import {
  editsFor,
  isStopWord,
  isUnderstood,
  isWithinEdits,
  normalized,
} from '@harvestql/core/reading';
import { hasCase, quote, type FieldWarning } from '@harvestql/core/support';

// An index changes text before it keeps it. These warn where that can change what a test selects.

/** Whether the field's normalizer does no more than make letters one case. */
function onlyFoldsCase(field: Field): boolean {
  const filters = isUnderstood(field) ? field.analysis?.filters : undefined;
  return filters?.every((filter) => filter.endsWith('case')) === true;
}

/**
 * Whether a value is written as the index keeps it, and so asks for no distinction that the field
 * cannot make. Folding is different: it makes one value of two words, such as "sake" and "saké".
 */
export function isAsIndexed(field: Field, value: unknown): boolean {
  const text = String(value);
  if (!isUnderstood(field) || normalized(field, text) !== text) return false;
  return !(field.analysis?.filters.includes('asciifolding') && hasCase(text));
}

interface Test {
  /** As it is written, it tells the cases of a letter apart. */
  readonly caseMatters: boolean;
  readonly takesOptions?: boolean;
}

export function normalizerWarning(
  field: Field,
  { caseMatters, takesOptions = true }: Test,
): FieldWarning | undefined {
  const { analyzer, analysis, path, type } = field;
  if (analyzer === undefined || (onlyFoldsCase(field) && !caseMatters)) return undefined;
  const steps = isUnderstood(field) ? analysis?.filters.join(', ') : undefined;
  const maker = `${type === 'text' ? 'analyser' : 'normalizer'} ${quote(analyzer)}`;
  return {
    topic: steps ?? analyzer,
    code: 'normalized-field',
    message: `The field ${quote(path)}, and any other with the ${maker}, compares values after that has changed them${steps ? ` (${steps})` : ''}.`,
    hint:
      takesOptions && onlyFoldsCase(field)
        ? 'Letter case is ignored. If that is meant, the option case_insensitive says so.'
        : undefined,
  };
}

export function analyzerWarning(field: Field, search: TextSearch): FieldWarning | undefined {
  const { analyzer, path } = field;
  if (analyzer === undefined) return undefined;
  if (isUnderstood(field)) return normalizerWarning(field, { caseMatters: false });
  const risk =
    search.mode === 'word-prefix'
      ? 'A prefix is compared with what is left of a word, so it can miss the word as it was written.'
      : 'So a search can find other words than those written, or skip some.';
  return {
    topic: `${analyzer} ${risk}`,
    code: 'analyzed-differently',
    message: `The analyser ${quote(analyzer)} of ${quote(path)} may stem, split or leave out words. ${risk}`,
    hint: 'A sub-field with the standard analyser finds words as they are written.',
  };
}

/** Warns of each stop word that the search names, or that it would otherwise find. */
export function stopWordsWarning(
  field: Field,
  words: readonly string[],
  search: TextSearch,
): FieldWarning | undefined {
  const stopWords = field.analysis?.stopWords;
  if (!stopWords) return undefined;
  const finds = (word: string, stop: string): boolean =>
    search.mode === 'word-prefix'
      ? stop.startsWith(word)
      : search.mode === 'words' && isWithinEdits(word, stop, editsFor(word, search.fuzziness));
  const lost = words.flatMap((word) =>
    isStopWord(field, word) ? [word] : stopWords.filter((stop) => finds(word, stop)),
  );
  if (lost.length === 0) return undefined;
  const listed = [...new Set(lost)]
    .slice(0, 10)
    .map((word) => quote(word))
    .join(', ');
  return {
    topic: `${field.analyzer} ${listed}`,
    code: 'stop-words',
    message: `The field ${quote(field.path)} does not index stop words, so this search runs without ${listed}.`,
    hint: 'A sub-field with the standard analyser keeps every word.',
  };
}
