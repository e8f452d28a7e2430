import { standardWords } from '@harvestql/core/reading';
import { folding } from '@harvestql/core/support';
import { fieldNames, onFields } from '../fields/field-lists.js';
import { hasStandardWords, hasWords, type WordSearch } from '../fields/words.js';
import { upTo } from '../reading/engines.js';
import { flagOf, membersOf, required, textOf, wordOf } from '../reading/members.js';
import { minimumOf } from '../reading/minimum.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { MATCH_KEYS, noWords, wordSearch } from './match.js';

const TYPES = ['best_fields', 'most_fields', 'cross_fields', 'phrase', 'boolean'] as const;

export function multiMatch(body: Place): Selection {
  const options = membersOf(body, [...MATCH_KEYS, 'fields', 'use_dis_max'], ['tie_breaker']);
  options.use_dis_max?.needs(upTo(6), '"use_dis_max"');
  if (options.type && /prefix$/i.test(textOf(options.type))) {
    options.type.refuse('The start of a phrase is kept only from "match_phrase_prefix".');
  }
  const type = options.type ? wordOf(options.type, TYPES) : 'best_fields';
  const text = required(options.query, 'query', body).inside({ lenient: flagOf(options.lenient) });
  const names = fieldNames(options.fields, body);
  const search = wordSearch(options, type === 'phrase');
  const isBlended = type === 'cross_fields' && (search.operator === 'and' || search.minimum);
  if (type === 'cross_fields' && search.fuzziness) {
    options.fuzziness?.invalid('"cross_fields" takes no fuzziness.');
  }
  const found =
    isBlended && names.length > 1
      ? acrossFields(names, text, search)
      : onFields(names, (field) => hasWords(field, text, search));
  return found ?? noWords(text, options);
}

/** Each word may stand in another field, provided that all are analysed alike. */
function acrossFields(names: Place[], text: Place, search: WordSearch): Selection | undefined {
  if (search.operator === 'and') search.minimum?.refuse('Keep "operator" or this, not both.');
  const words = standardWords(textOf(text)).flatMap(
    (word) =>
      onFields(names, (field) => {
        if (!hasStandardWords(field, text)) {
          text.refuse('"cross_fields" is kept only on text fields with the standard analyser.');
        }
        return hasWords(field, text.holding(word), { analyzer: search.analyzer });
      }) ?? [],
  );
  if (words.length < 2) return words[0];
  return folding.anyOf(
    words,
    search.minimum ? Math.max(1, minimumOf(search.minimum, words.length)) : words.length,
  );
}
