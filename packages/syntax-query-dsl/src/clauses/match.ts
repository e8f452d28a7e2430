import { ALWAYS } from '@harvestql/core/support';
import { onField } from '../fields/on-field.js';
import { hasWords, type WordSearch } from '../fields/words.js';
import { readFuzziness, FUZZY_KEYS, fuzzyTerm } from '../fields/fuzziness.js';
import { upTo } from '../reading/engines.js';
import {
  fieldOf,
  flagOf,
  longForm,
  numberOf,
  operatorOf,
  wordOf,
  type Members,
} from '../reading/members.js';
import type { Place } from '../reading/place.js';
import { equalsAny, hasId } from '../fields/equality.js';
import type { Selection } from '../selection.js';

export const MATCH_KEYS = [
  ...FUZZY_KEYS,
  ...(['query', 'type', 'operator', 'minimum_should_match', 'slop', 'phrase_slop'] as const),
  ...(['analyzer', 'lenient', 'zero_terms_query', 'auto_generate_synonyms_phrase_query'] as const),
];
export type MatchOptions = Members<(typeof MATCH_KEYS)[number]>;

export const match = (body: Place): Selection => readMatch(body, 'boolean');
export const matchPhrase = (body: Place): Selection => readMatch(body, 'phrase');

function readMatch(body: Place, usualType: 'boolean' | 'phrase'): Selection {
  const { name, place } = fieldOf(body);
  const { value, options } = longForm(place, ['query'], MATCH_KEYS);
  if (name === '_id') return hasId([value], value);
  options.type?.needs(upTo(5), '"type" in "match"');
  const type = options.type ? wordOf(options.type, TYPES) : usualType;
  if (type === 'phrase_prefix')
    options.type?.refuse('The start of a phrase is kept only from "match_phrase_prefix".');
  const search = wordSearch(options, type === 'phrase');
  const text = value.inside({ lenient: flagOf(options.lenient) });
  return onField(name, place, (field) => hasWords(field, text, search) ?? noWords(text, options));
}

const TYPES = ['boolean', 'phrase', 'phrase_prefix'] as const;

export function wordSearch(options: MatchOptions, isPhrase: boolean): WordSearch {
  const slop = options.slop ?? options.phrase_slop;
  const shared = {
    analyzer: options.analyzer,
    synonyms: options.auto_generate_synonyms_phrase_query,
  };
  if (isPhrase) return { ...shared, slop: slop ? numberOf(slop) : 0 };
  return {
    ...shared,
    operator: operatorOf(options.operator),
    minimum: options.minimum_should_match,
    fuzziness: options.fuzziness && readFuzziness(options, options.fuzziness),
  };
}

export function noWords(text: Place, { zero_terms_query: zero }: MatchOptions): Selection {
  if (zero && wordOf(zero, ['none', 'all']) === 'all') return ALWAYS;
  return text.never('the text has no word in it');
}

export function fuzzy(body: Place): Selection {
  const { name, place } = fieldOf(body);
  const known = [...FUZZY_KEYS, 'rewrite', 'transpositions'] as const;
  const { value, options } = longForm(place, ['value', 'term'], known);
  const { rewrite: fuzzy_rewrite, transpositions: fuzzy_transpositions } = options;
  const fuzziness = readFuzziness({ ...options, fuzzy_rewrite, fuzzy_transpositions }, place);
  return onField(name, place, (field) =>
    fuzziness ? fuzzyTerm(field, value, fuzziness) : equalsAny(field, [value], value),
  );
}
