import type { Data } from '@harvestql/core/support';
import type { Combination } from '@harvestql/reports';
import { hasCode } from '../connection/error-kinds.js';
import type { CurrentIndex } from '../indices/current-index.js';
import { splitBody } from '../search/search-body.js';
import { crossTablesFor, type CrossTable } from './cross-tables.js';

interface Bucket {
  readonly doc_count: number;
  readonly split?: { readonly buckets: Record<'passed' | 'failed', Bucket> };
}

/**
 * Counts every combination of some parts in one search. The records are split by the first part into
 * those that pass and those that fail, each half again by the second, and so on. With the parts `a`
 * and `b`, the count of `b` alone is then `a and b` plus `not a and b`.
 *
 * Gives nothing if the engine will not take the parts together.
 */
export async function countCombinations(
  index: CurrentIndex,
  baseBody: Data,
  partBodies: readonly Data[],
  combinations: readonly Combination[],
  signal: AbortSignal | undefined,
): Promise<number[] | undefined> {
  const [base, parts] = [splitBody(baseBody), partBodies.map(splitBody)];
  // An `emit` hook may have added keys that hold for a whole search.
  if (parts.some(({ rest }) => JSON.stringify(rest) !== JSON.stringify(base.rest)))
    return undefined;
  const clausesOf = (places: Combination): unknown[] => places.map((at) => parts[at]?.query);

  function aggregationOf({ within, by }: CrossTable): Data | undefined {
    const split = splitBy(clausesOf(by));
    if (within.length === 0) return split;
    return { filter: { bool: { filter: clausesOf(within) } }, aggs: split && { split } };
  }

  const tables = crossTablesFor(combinations);
  const aggs = Object.fromEntries(tables.map((table, at) => [`table${at}`, aggregationOf(table)]));
  try {
    const reply = await index.search({ ...base.rest, query: base.query, size: 0, aggs }, signal);
    const counts = new Map<Combination, number>();
    for (const [at, { within, by, serves }] of tables.entries()) {
      const found = reply.aggregations?.[`table${at}`];
      const top = (within.length > 0 ? found : { doc_count: reply.total, split: found }) as Bucket;
      for (const combination of serves) counts.set(combination, countIn(top, by, combination));
    }
    return combinations.map((combination) => counts.get(combination) as number);
  } catch (thrown) {
    if (hasCode(thrown, 'refused')) return undefined;
    throw thrown;
  }
}

/** Both buckets of a clause share the aggregation below, so a record meets each clause once. */
function splitBy([passed, ...others]: readonly unknown[]): Data | undefined {
  if (passed === undefined) return undefined;
  const filters = { filters: { passed }, other_bucket: true, other_bucket_key: 'failed' };
  const split = splitBy(others);
  return { filters, aggs: split && { split } };
}

function countIn(bucket: Bucket, [part, ...others]: Combination, required: Combination): number {
  if (part === undefined || bucket.doc_count === 0) return bucket.doc_count;
  const { passed, failed } = (bucket.split as NonNullable<Bucket['split']>).buckets;
  const ofPassed = countIn(passed, others, required);
  return required.includes(part) ? ofPassed : ofPassed + countIn(failed, others, required);
}
