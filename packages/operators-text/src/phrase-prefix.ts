import { defineOperator, native, text } from '@harvestql/core';
import { isStopWord, wordsIn } from '@harvestql/core/reading';
import { quote } from '@harvestql/core/support';
import { changedWords, inOneValue, standsAt, whyNoPlaces, whyNotIndexed } from './placed-words.js';
import { NOT_BLANK } from './schemas.js';

/** The engines' largest. By default they try only the first 50 words that have the prefix. */
const EVERY_EXPANSION = 2 ** 31 - 1;

export const phrasePrefix = defineOperator({
  name: 'phrase_prefix',
  summary: 'The text has the words in order, and the last may be the start of a word.',
  accepts: ['text'],
  value: { ...NOT_BLANK, examples: ['hearing lo'] },
  needsMappedField: true,
  yields: true,
  lower({ field, value, refuse, warn }) {
    const words = wordsIn(field, value);
    const [phrase, start = ''] = [words.slice(0, -1), words.at(-1)];
    const isOneWord = phrase.length === 0;
    if (field.type === 'keyword') return text(field, value, { mode: 'word-prefix' });
    const unfit = whyNoPlaces(isOneWord ? { ...field, lacks: [] } : field, 'phrase_prefix');
    if (unfit) return refuse(unfit);
    // For one word, an engine would make a clause of each expansion, and fail beyond 1,024.
    const hasOddPrefixes = field.lacks?.includes('phrase-prefixes');
    if (isOneWord && !hasOddPrefixes) return text(field, value, { mode: 'word-prefix' });
    if (!isOneWord && hasOddPrefixes) {
      return refuse({
        code: 'unsupported-by-field',
        message: `Before version 8, an engine misses such phrases in ${quote(field.path)}, which has an index of prefixes.`,
        hint: 'Search a sub-field of plain text, or run the query where the version is known.',
      });
    }
    const unindexed = whyNotIndexed(field, value);
    if (unindexed) return refuse(unindexed);

    const changed = changedWords(field);
    if (changed) warn(changed);
    const lost = field.analysis?.stopWords?.find((word) => word.startsWith(start));
    if (lost !== undefined) {
      const message = `The field ${quote(field.path)} does not index stop words, so ${quote(start)} does not find ${quote(lost)}.`;
      warn({ code: 'stop-words', message });
    }
    const body = { query: value, max_expansions: EVERY_EXPANSION };
    // Without a rewrite, version 7 fails on a prefix that is shorter than those in the index.
    const clause = isOneWord
      ? { prefix: { [field.path]: { value: start, rewrite: 'constant_score' } } }
      : { match_phrase_prefix: { [field.path]: body } };
    const memory = inOneValue(field, (own) =>
      own.some(
        (word, at) =>
          word.startsWith(start) &&
          standsAt(own, phrase, at - phrase.length) &&
          !isStopWord(field, word),
      ),
    );
    return native(field, { es2: clause, es7: clause, memory });
  },
  describe: ({ name, value, show }) =>
    `${name} has the phrase ${show(value)}, whose last word may go on`,
});
