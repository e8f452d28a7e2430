import { isStopWord, wordsIn } from '@harvestql/core/reading';
import { quote } from '@harvestql/core/support';
import { onField, testOn } from '../fields/on-field.js';
import { needsOperator } from '../fields/own-operator.js';
import { hasKnownWords } from '../fields/words.js';
import { fieldOf, longForm, numberOf, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

const EVERY_EXPANSION = 2 ** 31 - 1;

export function matchPhrasePrefix(body: Place): Selection {
  const { name, place } = fieldOf(body);
  const { value, options } = longForm(place, ['query'], ['max_expansions', 'slop']);
  const { max_expansions: limit, slop } = options;
  const expansions = limit ? numberOf(limit) : 50;
  if (expansions < EVERY_EXPANSION) {
    (limit ?? body).refuse(
      `This tries only the first ${expansions} words of each shard that have the prefix, which no query can repeat.`,
      `To find every match, set "max_expansions": ${EVERY_EXPANSION}.`,
    );
  }
  if (slop && numberOf(slop) !== 0) slop.refuse('The operator "phrase_prefix" has no slop.');
  needsOperator(body, 'phrase_prefix', 'text');
  return onField(name, place, (field) => {
    if (!hasKnownWords(field, place)) place.refuse(`The words of ${quote(name)} are not known.`);
    const text = textOf(value);
    if (wordsIn(field, text).some((word) => isStopWord(field, word))) {
      value.refuse('An engine drops a stop word here, and may take another word for the prefix.');
    }
    return testOn(field, value, 'phrase_prefix', text);
  });
}
