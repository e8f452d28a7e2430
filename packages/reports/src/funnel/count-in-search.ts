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
  function aggregationOf({ within, by }: Table): Data {
    const filter = within.length > 0 ? { bool: { filter: clausesOf(within) } } : { match_all: {} };
    return { filter, ...splitBy(clausesOf(by)) };
  }
  const tables = tablesFor(needs);
  const aggs = Object.fromEntries(tables.map((table, at) => [`table${at}`, aggregationOf(table)]));
  try {
    const reply = await engine.search({ ...own.rest, query: own.query, size: 0, aggs });
    return new Map(
      tables.flatMap(({ by, serves }, at) => {
        const top = reply.aggregations?.[`table${at}`] as Bucket;
        return serves.map((needed) => [needed, countIn(top, by, needed)]);
      }),
    );
  } catch (thrown) {
    if (engine.isRefusal(thrown)) return undefined;
    throw thrown;
  }
}

/** Both buckets of a clause share the aggregation below, so a record meets each clause once. */
function splitBy([passed, ...others]: readonly unknown[]): Data {
  if (passed === undefined) return {};
  const filters = { filters: { passed }, other_bucket: true, other_bucket_key: 'failed' };
  return { aggs: { split: { filters, ...splitBy(others) } } };
}

function countIn(bucket: Bucket, [part, ...others]: Needs, needed: Needs): number {
  if (part === undefined || bucket.doc_count === 0) return bucket.doc_count;
  const { passed, failed } = (bucket.split as NonNullable<Bucket['split']>).buckets;
  const ofPassed = countIn(passed, others, needed);
  return needed.includes(part) ? ofPassed : ofPassed + countIn(failed, others, needed);
}
