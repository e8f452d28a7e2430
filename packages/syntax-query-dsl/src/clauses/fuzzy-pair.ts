import { editsFor } from '@harvestql/core/reading';
import { isObject } from '@harvestql/core/support';
import { shortNeighbours } from '@harvestql/query-dsl';
import { onField, testOn } from '../fields/on-field.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';

/**
 * The target es2 writes a fuzzy search for a short word as a `match` and a `regexp` for what that
 * version's `match` misses. Together they mean the same on every version.
 */
export function readFuzzyPair([near, missed, third]: readonly Place[]): Selection | undefined {
  const { value: fields } = near?.at('match') ?? {};
  const [name] = isObject(fields) ? Object.keys(fields) : [];
  if (!near || !missed || third || name === undefined) return undefined;
  const place = near.at('match').at(name);
  const [query, written] = [place.at('query').value, place.at('fuzziness').value];
  if (typeof query !== 'string' || (written !== 1 && written !== 2)) return undefined;
  const value = shortNeighbours(query, editsFor(query, written));
  const expected = [
    { match: { [name]: { query, fuzziness: written, fuzzy_rewrite: 'constant_score' } } },
    { regexp: { [name]: { value, flags: 'NONE' } } },
  ];
  if (!expected.every((clause, at) => isSameJson(clause, [near, missed][at]?.value)))
    return undefined;
  return onField(name, place, (field) =>
    field.analyzed
      ? place.refuse('No operator finds near values of a keyword that has an analysed form.')
      : testOn(field, place, 'fuzzy', query, { fuzziness: written }),
  );
}

export function isSameJson(expected: unknown, actual: unknown): boolean {
  if (!isObject(expected) || !isObject(actual)) return expected === actual;
  const keys = Object.keys(expected);
  const isSameSize = keys.length === Object.keys(actual).length;
  return isSameSize && keys.every((key) => isSameJson(expected[key], actual[key]));
}
