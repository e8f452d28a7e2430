import type { TextSearch } from '../../../base/condition/draft.js';
import type { Field } from '../../../base/query/field.js';
import { quote } from '../../../base/support/wording.js';
import { isStopWord, isUnderstood } from '../../../base/text/analysis.js';
import { isWithinEdits } from '../../../base/text/edit-distance.js';
import { editsFor } from '../../../base/text/words.js';
import { normalized } from '../../../base/values/text-filters.js';
import { warnOnce, type Site } from './site.js';

// An index changes text before it keeps it. These warn where that can change what a test selects.

/** Whether the field's normalizer does no more than make letters one case. */
export function onlyFoldsCase(field: Field): boolean {
  const filters = isUnderstood(field) ? field.analysis?.filters : undefined;
  return filters?.every((filter) => filter.endsWith('case')) === true;
}

export function hasCase(value: unknown): boolean {
  return typeof value !== 'number' && String(value).toLowerCase() !== String(value).toUpperCase();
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

/** `caseMatters` tells whether the test, as it is written, tells the cases of a letter apart. */
export function warnOfNormalizer(
  field: Field,
  caseMatters: boolean,
  site: Site,
  takesOptions = true,
): void {
  const { analyzer, analysis, path, type } = field;
  if (analyzer === undefined || (onlyFoldsCase(field) && !caseMatters)) return;
  const steps = isUnderstood(field) ? analysis?.filters.join(', ') : undefined;
  const maker = `${type === 'text' ? 'analyser' : 'normalizer'} ${quote(analyzer)}`;
  warnOnce(site, steps ?? analyzer, {
    code: 'normalized-field',
    message: `The field ${quote(path)}, and any other with the ${maker}, compares values after that has changed them${steps ? ` (${steps})` : ''}.`,
    hint:
      takesOptions && onlyFoldsCase(field)
        ? 'Letter case is ignored. If that is meant, the option case_insensitive says so.'
        : undefined,
  });
}

export function warnOfAnalyzer(field: Field, search: TextSearch, site: Site): void {
  const { analyzer, path } = field;
  if (analyzer === undefined) return;
  if (isUnderstood(field)) return warnOfNormalizer(field, false, site);
  const risk =
    search.mode === 'word-prefix'
      ? 'A prefix is compared with what is left of a word, so it can miss the word as it was written.'
      : 'So a search can find other words than those written, or skip some.';
  warnOnce(site, `${analyzer} ${risk}`, {
    code: 'analyzed-differently',
    message: `The analyser ${quote(analyzer)} of ${quote(path)} may stem, split or leave out words. ${risk}`,
    hint: 'A sub-field with the standard analyser finds words as they are written.',
  });
}

/** Warns of each stop word that the search names, or that it would otherwise find. */
export function warnOfStopWords(
  field: Field,
  words: readonly string[],
  search: TextSearch,
  site: Site,
): void {
  const stopWords = field.analysis?.stopWords;
  if (!stopWords) return;
  const finds = (word: string, stop: string): boolean =>
    search.mode === 'word-prefix'
      ? stop.startsWith(word)
      : search.mode === 'words' && isWithinEdits(word, stop, editsFor(word, search.fuzziness));
  const lost = words.flatMap((word) =>
    isStopWord(field, word) ? [word] : stopWords.filter((stop) => finds(word, stop)),
  );
  if (lost.length === 0) return;
  const listed = [...new Set(lost)]
    .slice(0, 10)
    .map((word) => quote(word))
    .join(', ');
  warnOnce(site, `${field.analyzer} ${listed}`, {
    code: 'stop-words',
    message: `The field ${quote(field.path)} does not index stop words, so this search runs without ${listed}.`,
    hint: 'A sub-field with the standard analyser keeps every word.',
  });
}
