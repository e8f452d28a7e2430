import type { Data } from '@harvestql/core/support';
import { splitBody } from '../access/search-body.js';
import type { SearchEngine } from '../source.js';
import type { Needs } from './share-parts.js';
import { tablesFor, type Table } from './tables.js';

interface Bucket {
  readonly doc_count: number;
  readonly split?: { readonly buckets: Record<'passed' | 'failed', Bucket> };
}

/** Gives nothing if the engine will not take the parts together. */
export async function countInSearch(
  engine: SearchEngine,
  base: Data,
  searches: readonly (Data | undefined)[],
  needs: readonly Needs[],
): Promise<Map<Needs, number> | undefined> {
  const own = splitBody(base);
  const parts = searches.map((search) => search && splitBody(search));
  const differs = parts.some(
    (part) => part && JSON.stringify(part.rest) !== JSON.stringify(own.rest),
  );
  if (differs || needs.length === 0) return undefined;

  const clausesOf = (places: Needs): unknown[] => places.map((at) => parts[at]?.query);
  function aggregationOf({ within, by }: Table): Data | undefined {
    const split = splitBy(clausesOf(by));
    if (within.length === 0) return split;
    return { filter: { bool: { filter: clausesOf(within) } }, aggs: split && { split } };
  }
  const tables = tablesFor(needs);
  const aggs = Object.fromEntries(tables.map((table, at) => [`table${at}`, aggregationOf(table)]));
  try {
    const reply = await engine.search({ ...own.rest, query: own.query, size: 0, aggs });
    return new Map(
      tables.flatMap(({ within, by, serves }, at) => {
        const found = reply.aggregations?.[`table${at}`];
        const top = (
          within.length > 0 ? found : { doc_count: reply.total, split: found }
        ) as Bucket;
        return serves.map((needed) => [needed, countIn(top, by, needed)]);
      }),
    );
  } catch (thrown) {
    if (engine.isRefusal(thrown)) return undefined;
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

function countIn(bucket: Bucket, [part, ...others]: Needs, needed: Needs): number {
  if (part === undefined || bucket.doc_count === 0) return bucket.doc_count;
  const { passed, failed } = (bucket.split as NonNullable<Bucket['split']>).buckets;
  const ofPassed = countIn(passed, others, needed);
  return needed.includes(part) ? ofPassed : ofPassed + countIn(failed, others, needed);
}
