import type { Field, Fuzziness } from '@harvestql/core';
import { editsFor, standardWords } from '@harvestql/core/reading';
import { quote } from '@harvestql/core/support';
import { shortNeighbours } from '@harvestql/query-dsl';
import { upTo } from '../reading/engines.js';
import { flagOf, numberOf, textOf, type Members } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { testOn } from './on-field.js';
import { needsMapping } from './unmapped.js';

export const FUZZY_KEYS = [
  'fuzziness',
  'fuzzy_rewrite',
  'fuzzy_transpositions',
  'prefix_length',
  'max_expansions',
] as const;

export const FUZZY_LIMIT =
  'A fuzzy search stops at the nearest 50 words of each shard, and a query finds all that are near.';

const EDITS = new Map<string, Fuzziness>([
  ['0', 0],
  ['1', 1],
  ['2', 2],
  ['auto', 'auto'],
  ['auto:3,6', 'auto'],
]);

export function readFuzziness(
  options: Members<(typeof FUZZY_KEYS)[number]>,
  place: Place,
): Fuzziness {
  const { fuzziness, fuzzy_rewrite: rewrite, prefix_length: prefix } = options;
  const edits = fuzziness ? EDITS.get(textOf(fuzziness).toLowerCase()) : 'auto';
  if (edits === undefined) return place.refuse('Fuzziness is kept as 0, 1, 2 or "AUTO".');
  if (edits === 0) return edits;
  if (!rewrite || !/^(?:constant_score|scoring_boolean)/.test(textOf(rewrite))) {
    const key = place === fuzziness ? 'fuzzy_rewrite' : 'rewrite';
    place.refuse(FUZZY_LIMIT, `To accept that, add "${key}": "constant_score".`);
  }
  if (prefix && numberOf(prefix) !== 0) prefix.refuse('A query allows an edit in any letter.');
  if (!flagOf(options.fuzzy_transpositions, true)) {
    options.fuzzy_transpositions?.refuse('A query counts two swapped letters as one edit.');
  }
  return edits;
}

/** A fuzzy search for a text that is not analysed. */
export function fuzzyTerm(field: Field, place: Place, fuzziness: Fuzziness): Selection {
  const text = textOf(place);
  const isWord = standardWords(text)[0] === text;
  if (field.mappedAs === undefined && !isWord) needsMapping(place, field, 'is analysed');
  const isKept =
    field.type === 'keyword' ? !field.analyzed : isWord && /^(?:text|unknown)$/.test(field.type);
  if (!isKept || field.analyzer !== undefined) {
    place.refuse(
      `No operator finds what is near ${quote(text)} as ${quote(field.path)} indexes it.`,
    );
  }
  checkShortWords([text], fuzziness, place);
  return testOn(field, place, 'fuzzy', text, fuzziness === 'auto' ? undefined : { fuzziness });
}

export function checkShortWords(
  words: readonly string[],
  fuzziness: Fuzziness,
  place: Place,
): void {
  const short = words.find(
    (word) => shortNeighbours(word, editsFor(word, fuzziness)) !== undefined,
  );
  if (short !== undefined && place.on(upTo(2), 'a fuzzy search misses the shortest words')) {
    place.refuse(
      `This version misses the shortest words near ${quote(short)}, which a query finds.`,
      'Lower the fuzziness, or use "AUTO".',
    );
  }
}
