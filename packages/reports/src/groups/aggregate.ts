import type { Data } from '@harvestql/core/support';
import { rowPathOf } from '../access/field-values.js';
import type { Cohort, Inquiry } from '../access/inquiry.js';
import { splitBody } from '../access/search-body.js';
import type { SearchEngine } from '../source.js';
import { fromRecord, measure, rangeBuckets, termBuckets } from './buckets.js';
import type { Buckets, Reply, Sought } from './buckets.js';
import type { Dimension } from './dimension.js';
import { groupAggregations } from './group-aggregations.js';
import { hasLongValues, longValueSuspects, mayHideValues } from './long-values.js';
import { sharedRows, type Spread, type Table } from './table.js';

/** Engines refuse more buckets than 10,000 or 65,536, and the old ones run out of memory. */
const MOST_BUCKETS = 20_000;
/** Values of each field to ask for before it is known how many there are. */
const FIRST_TRY = [2000, 100];

type Base = Pick<Cohort, 'prepared' | 'selected'>;
type Search = (aggs: Data) => Promise<Reply>;

/** Lets the engine count the groups. Gives nothing wherever its answer might not be exact. */
export async function aggregate(
  inquiry: Inquiry,
  base: Base,
  dimensions: readonly Dimension[],
  sought: Sought = {},
): Promise<Table | undefined> {
  const { engine } = inquiry.source;
  const body = base.selected.search;
  if (!engine || !body || !canAggregate(inquiry, engine, dimensions)) return undefined;
  const checked = sought.roughly ? [] : dimensions.map(({ field }) => field);
  if (checked.some((field) => mayHideValues(engine, field))) return undefined;
  const suspects = longValueSuspects(checked);
  const { query, rest } = splitBody(body);
  const search: Search = async (own) => {
    const aggs = { ...own, ...(suspects && { suspects: { filter: suspects } }) };
    const { total, aggregations } = await engine.search({ ...rest, query, size: 0, aggs });
    return { ...aggregations, doc_count: total } as Reply;
  };
  try {
    const [table, reply] = (await countGroups(search, dimensions, sought)) ?? [];
    if (!suspects || !reply?.suspects?.doc_count) return table;
    return (await hasLongValues(inquiry, base.prepared, suspects, checked)) ? undefined : table;
  } catch (thrown) {
    if (engine.isRefusal(thrown)) return undefined;
    throw thrown;
  }
}

function canAggregate(
  { fields }: Inquiry,
  engine: SearchEngine,
  dimensions: readonly Dimension[],
): boolean {
  const paths = dimensions.map(({ field }) => rowPathOf(field));
  const shared = sharedRows(dimensions);
  // Old versions lose the rows of a record that is in several buckets.
  const isReachable =
    paths.every((path) => path === shared) ||
    (shared === '' && (paths.includes('') || engine.isAtLeast(7)));
  return (
    isReachable &&
    dimensions.every(({ field }) => {
      const isPooled = field.rows.some((path) => fields.resolve(path)?.declared);
      // No aggregation of nested rows reaches a child document.
      if (field.document !== undefined || field.mappedAs === 'join') return false;
      return !isPooled && field.mappedAs !== 'flat_object' && field.precision !== 'nanoseconds';
    })
  );
}

async function countGroups(
  search: Search,
  dimensions: readonly Dimension[],
  sought: Sought,
): Promise<[Table, Reply] | undefined> {
  const measures = (kind: string, isWanted: (each: Dimension) => unknown): Data =>
    Object.fromEntries(
      dimensions.flatMap((each, at) =>
        isWanted(each) ? [[`${kind}${at}`, measure(kind, each)]] : [],
      ),
    );
  const stats = sought.commonest ? {} : measures('stats', ({ field }) => field.type === 'number');

  async function attempt(survey: Reply | undefined): Promise<[Table, Reply] | undefined> {
    const buckets = dimensions.map((dimension, at): Buckets | undefined => {
      const found = (kind: string): Reply => fromRecord(survey?.[`${kind}${at}`], dimension);
      if (dimension.bands) {
        const { min = 0, max = 0 } = spreadOf(found('stats')) ?? {};
        const extent = survey ? ([Number(min), Number(max)] as const) : dimension.bands.usual;
        return extent && rangeBuckets(dimension, extent, MOST_BUCKETS);
      }
      // The engine's count of values is an estimate.
      const size = survey && Math.ceil(Number(found('cardinality').value) * 1.1) + 10;
      return termBuckets(dimension, size ?? (FIRST_TRY[dimensions.length - 1] as number), sought);
    });
    if (!buckets.every((each) => each !== undefined)) return undefined;
    if (buckets.reduce((all, { size }) => all * size, 1) > MOST_BUCKETS) return undefined;
    const { aggs, read } = groupAggregations(dimensions, buckets);
    const reply = await search({ ...aggs, ...stats });
    const groups = read(reply);
    const spreads = dimensions.map((each, at) => spreadOf(fromRecord(reply[`stats${at}`], each)));
    const isExact = dimensions.every((each, at) => isSafe(each, spreads[at]));
    return groups && isExact ? [{ total: reply.doc_count, groups, spreads }, reply] : undefined;
  }

  const first = await attempt(undefined);
  if (first) return first;
  const extents = measures('stats', ({ bands }) => bands);
  return attempt(await search({ ...extents, ...measures('cardinality', ({ bands }) => !bands) }));
}

function spreadOf({ count, min, max, avg }: Reply): Spread | undefined {
  return count ? { min: Number(min) + 0, max: Number(max) + 0, mean: Number(avg) } : undefined;
}

/** Engines give the least and the greatest integer as doubles. */
function isSafe({ field }: Dimension, spread: Spread | undefined): boolean {
  if (!spread || !field.precision?.includes('int')) return true;
  return Number.isSafeInteger(spread.min) && Number.isSafeInteger(spread.max);
}
