import type { Condition } from '@harvestql/core';
import { allOf, anyOf } from '@harvestql/core/support';
import type { Combination, Prepared, ReportSource } from '../source.js';
import { shareParts } from './share-parts.js';

/**
 * Counts several queries that share parts. The backend counts those that it can, and one pass over
 * the records counts the rest. `owner` writes the parts, with the `emit` hooks, and errors point into it.
 */
export async function countEach(
  source: ReportSource,
  owner: Prepared,
  queries: readonly Prepared[],
): Promise<number[]> {
  const shared = shareParts(queries.map(({ condition }) => condition));
  const asQuery = (condition: Condition): Prepared => ({ ...owner, condition, diagnostics: [] });
  const [base, parts] = [asQuery(shared.common), shared.parts.map(asQuery)];
  const { combinations } = shared;

  const counts = (await source.countCombinations?.(base, parts, combinations)) ?? [];
  const uncounted = combinations.filter((_, at) => counts[at] === undefined);
  const ofPass = uncounted.length > 0 ? await countInPass(source, base, parts, uncounted) : [];
  return combinations.map((each, at) => counts[at] ?? (ofPass[uncounted.indexOf(each)] as number));
}

async function countInPass(
  source: ReportSource,
  base: Prepared,
  parts: readonly Prepared[],
  combinations: readonly Combination[],
): Promise<number[]> {
  const used = [...new Set(combinations.flat())];
  const selected = source.select(
    narrowed(base, parts, combinations),
    used.map((place) => parts[place] as Prepared),
  );
  const counters = combinations.map((places) => ({
    placesInAlso: places.map((place) => used.indexOf(place)),
    count: 0,
  }));
  for await (const batch of selected.records([])) {
    for (const { also = [] } of batch) {
      for (const counter of counters) {
        if (counter.placesInAlso.every((place) => also[place])) counter.count++;
      }
    }
  }
  return counters.map(({ count }) => count);
}

/**
 * Only records that pass some combination need fetching. For `[a]`, `[a, b]` and `[b, c]` these are
 * the records of `a or (b and c)`, since whatever passes `[a, b]` passes `[a]` too.
 */
function narrowed(
  base: Prepared,
  parts: readonly Prepared[],
  combinations: readonly Combination[],
): Prepared {
  const isStricter = (one: Combination, other: Combination): boolean =>
    one.length > other.length && other.every((place) => one.includes(place));
  const widest = combinations.filter(
    (one) => !combinations.some((other) => isStricter(one, other)),
  );
  if (widest.some((places) => places.length === 0)) return base;
  const distinct = new Map(widest.map((places) => [places.join(), places]));
  const alternatives = [...distinct.values()].map((places) =>
    allOf(places.map((place) => (parts[place] as Prepared).condition)),
  );
  return { ...base, condition: allOf([base.condition, anyOf(alternatives)]) };
}
