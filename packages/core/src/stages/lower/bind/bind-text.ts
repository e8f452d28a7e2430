import { NEVER } from '../../../base/condition/combine.js';
import type { Condition } from '../../../base/condition/condition.js';
import type { Draft, TextDraft, TextSearch } from '../../../base/condition/draft.js';
import { quote } from '../../../base/support/wording.js';
import type { Field } from '../../../base/query/field.js';
import { isStopWord, isUnderstood, wordsIn } from '../../../base/text/analysis.js';
import { editsFor } from '../../../base/text/words.js';
import { BadValue } from '../../../base/diagnostics/bad-value.js';
import { isTextual, lacks } from './searched-field.js';
import { onlyStopWords, withoutStopWords } from './without-stop-words.js';
import { noteUse, refuse, refuseValue, warnOnce, type Site } from './site.js';

export function bindText(
  draft: TextDraft,
  site: Site,
  bindExpansion: (expansion: Draft) => Condition,
): Condition {
  const { text, search } = draft;
  const field = draft.field.analyzed ?? draft.field;
  const problem = field.problem ?? field.valuesProblem;
  if (problem) return refuse(site, problem);
  if (!isTextual(field, site)) return NEVER;
  if (field.splitsQueries && search.mode !== 'expression' && /\s/.test(text)) {
    return refuse(site, {
      code: 'unsupported-by-field',
      message: `The field ${quote(field.path)} keeps its values whole, but cuts a search at its spaces (split_queries_on_whitespace).`,
      hint: 'Test the whole value with "=", or several values with "in".',
    });
  }
  if (field.type === 'keyword') {
    warnOnce(site, field.path, {
      code: 'no-analyzed-field',
      message: `The field ${quote(field.path)} is a keyword with no analysed sub-field, so its whole value counts as one word${field.analyzer === undefined ? ', letter case included' : ''}.`,
    });
  }
  const written = wordsIn(field, text);
  // A prefix is no word of its own: "the" also starts "therapy".
  const hasStopWords = field.analysis?.stopWords && search.mode !== 'word-prefix';
  const words = hasStopWords ? written.filter((word) => !isStopWord(field, word)) : written;
  const leaf = { kind: 'text', pointer: site.pointer, field, text, words } as const;
  if (search.mode === 'expression') {
    if (field.analysis?.stopWords)
      return withoutStopWords(draft, search.expansion, site, bindExpansion);
    noteUse(site, field, { kind: 'text', text, search, words: [] });
    return { ...leaf, search: { ...search, expansion: bindExpansion(search.expansion) } };
  }
  if (search.mode === 'phrase' && words.length > 1 && lacks(field, 'phrases', site)) return NEVER;
  const isFuzzy = search.mode === 'words' && Boolean(search.fuzziness);
  if (isFuzzy && (lacks(field, 'patterns', site) || lacks(field, 'fuzzy-searches', site)))
    return NEVER;
  if (words.length === 0 && written.length > 0) return refuse(site, onlyStopWords(field, text));
  try {
    checkWords(text, words, search, field);
  } catch (thrown) {
    return refuseValue(site, thrown);
  }
  noteUse(site, field, { kind: 'text', text, search, words: written });
  if (search.mode !== 'words' || search.minimum === 'all' || search.minimum === 1) {
    return { ...leaf, search };
  }
  // Engines differ on whether a repeated word counts twice towards a minimum.
  const distinct = [...new Set(words)];
  if (distinct.length === words.length) return { ...leaf, search };
  return { ...leaf, search, words: distinct, text: distinct.join(' ') };
}

function checkWords(text: string, words: string[], search: TextSearch, field: Field): void {
  const isStandard = field.type === 'keyword' || isUnderstood(field);
  if (isStandard && words.length === 0) {
    const hint = 'Punctuation is not indexed. Use an exact test to find it.';
    throw new BadValue({ code: 'no-words', message: `${quote(text)} has no word in it.`, hint });
  }
  if (search.mode === 'word-prefix' && words.length !== 1) {
    const message = `A word prefix must be one word, and ${quote(text)} is not.`;
    throw new BadValue({ code: 'invalid-value', message });
  }
  if (search.mode !== 'words') return;
  const { minimum, fuzziness } = search;
  if (minimum !== 'all' && minimum > 1) {
    const { size } = new Set(words);
    if (!isStandard || minimum > size) {
      const message = isStandard
        ? `At least ${minimum} words must match, but the text has only ${size} different${field.analysis?.stopWords ? ' that are not stop words' : ''}.`
        : `A minimum needs the number of words, which the analyser ${quote(field.analyzer)} decides.`;
      throw new BadValue({ code: 'invalid-minimum', message });
    }
  }
  const short = fuzziness && words.find((word) => editsFor(word, fuzziness) >= [...word].length);
  if (typeof short === 'string') {
    throw new BadValue({
      code: 'invalid-fuzziness',
      message: `An edit distance of ${fuzziness} must be less than the length of the word ${quote(short)}.`,
      hint: 'Lower it, or use "auto".',
    });
  }
}
