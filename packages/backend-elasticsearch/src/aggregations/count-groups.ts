import type { Dimension, GroupCounts, GroupRequest } from '@harvestql/backend';
import type { FieldResolver } from '@harvestql/core';
import { rowPathOf, type Data } from '@harvestql/core/support';
import { sharedRows, type ValueStats } from '@harvestql/reports/support';
import { isAtLeast } from '../connection/engine.js';
import { hasCode } from '../connection/error-kinds.js';
import type { CurrentIndex } from '../indices/current-index.js';
import { splitBody } from '../search/search-body.js';
import { metricIn, metricOf, rangeBuckets, termBuckets } from './buckets.js';
import type { Buckets, Reply } from './buckets.js';
import { groupAggregations } from './group-aggregations.js';
import { hasLongValues, longValueSuspects, mayHideValues } from './long-values.js';

/** Engines refuse more buckets than 10,000 or 65,536, and the old ones run out of memory. */
const MOST_BUCKETS = 20_000;
/** Values of each field to ask for before it is known how many there are: for one field, and for two. */
const FIRST_SIZES = [2000, 100];

interface Place {
  readonly index: CurrentIndex;
  readonly fields: FieldResolver;
  readonly signal: AbortSignal | undefined;
}

type Aggregate = (aggs: Data) => Promise<Reply>;

interface Counted {
  readonly counts: GroupCounts;
  readonly reply: Reply;
}

/** Lets the engine count the groups. Gives nothing wherever its answer might not be exact. */
export async function countGroups(
  place: Place,
  body: Data,
  request: GroupRequest,
): Promise<GroupCounts | undefined> {
  const { index, signal } = place;
  if (!canAggregate(place, request.by)) return undefined;
  const exactFields = request.forSuggestions ? [] : request.by.map(({ field }) => field);
  if (exactFields.some((field) => mayHideValues(index.engine, field))) return undefined;

  const suspects = longValueSuspects(exactFields);
  const { query, rest } = splitBody(body);
  const aggregate: Aggregate = async (own) => {
    const aggs = { ...own, ...(suspects && { suspects: { filter: suspects } }) };
    const { total, aggregations } = await index.search({ ...rest, query, size: 0, aggs }, signal);
    return { ...aggregations, doc_count: total } as Reply;
  };
  try {
    // Most fields have few values. If the first try has too few buckets, a survey sizes the second.
    const counted =
      (await tryCounting(aggregate, request, undefined)) ??
      (await tryCounting(aggregate, request, await survey(aggregate, request.by)));
    if (!suspects || !counted?.reply.suspects?.doc_count) return counted?.counts;
    const ofSuspects = { ...rest, query: { bool: { must: query, filter: suspects } } };
    const missesValues = await hasLongValues(index, ofSuspects, exactFields, signal);
    return missesValues ? undefined : counted.counts;
  } catch (thrown) {
    if (hasCode(thrown, 'refused')) return undefined;
    throw thrown;
  }
}

function canAggregate({ index, fields }: Place, dimensions: readonly Dimension[]): boolean {
  const paths = dimensions.map(({ field }) => rowPathOf(field));
  const shared = sharedRows(dimensions);
  // Old versions lose the rows of a record that is in several buckets.
  const areRowsReachable =
    paths.every((path) => path === shared) ||
    (shared === '' && (paths.includes('') || isAtLeast(index.engine, 7)));
  return (
    areRowsReachable &&
    dimensions.every(({ field }) => {
      // No aggregation of nested rows reaches a child document, or rows that the index does not nest.
      if (field.document !== undefined || field.mappedAs === 'join') return false;
      if (field.rows.some((path) => fields.resolve('', path)?.declared)) return false;
      return field.mappedAs !== 'flat_object' && field.precision !== 'nanoseconds';
    })
  );
}

/** The least and the greatest value of each dimension with bands, and how many values the others have. */
function survey(aggregate: Aggregate, dimensions: readonly Dimension[]): Promise<Reply> {
  return aggregate({
    ...metrics('stats', dimensions, ({ bands }) => bands !== undefined),
    ...metrics('cardinality', dimensions, ({ bands }) => bands === undefined),
  });
}

async function tryCounting(
  aggregate: Aggregate,
  request: GroupRequest,
  surveyed: Reply | undefined,
): Promise<Counted | undefined> {
  const { by, commonest } = request;
  const buckets = by.map((_, at) => bucketsFor(request, at, surveyed));
  if (!buckets.every((each) => each !== undefined)) return undefined;
  if (buckets.reduce((product, { size }) => product * size, 1) > MOST_BUCKETS) return undefined;

  const { aggs, read } = groupAggregations(by, buckets);
  const ofNumbers = commonest ? {} : metrics('stats', by, ({ field }) => field.type === 'number');
  const reply = await aggregate({ ...aggs, ...ofNumbers });
  const groups = read(reply);
  const stats = by.map((dimension, at) => statsIn(metricIn(reply[`stats${at}`], dimension)));
  if (!groups || !by.every((dimension, at) => keepsDigits(dimension, stats[at]))) return undefined;
  return { counts: { total: reply.doc_count, groups, stats }, reply };
}

function bucketsFor(
  request: GroupRequest,
  at: number,
  surveyed: Reply | undefined,
): Buckets | undefined {
  const dimension = request.by[at] as Dimension;
  const found = (metric: string): Reply => metricIn(surveyed?.[`${metric}${at}`], dimension);
  if (dimension.bands) {
    const { min = 0, max = 0 } = statsIn(found('stats')) ?? {};
    const extent = surveyed ? ([Number(min), Number(max)] as const) : dimension.bands.usual;
    return extent && rangeBuckets(dimension, extent, MOST_BUCKETS);
  }
  // The engine's count of values is an estimate, so some room is added.
  const size = surveyed
    ? Math.ceil(Number(found('cardinality').value) * 1.1) + 10
    : (FIRST_SIZES[request.by.length - 1] as number);
  return termBuckets(dimension, size, request);
}

function metrics(
  metric: string,
  dimensions: readonly Dimension[],
  isWanted: (dimension: Dimension) => boolean,
): Data {
  return Object.fromEntries(
    dimensions.flatMap((each, at) =>
      isWanted(each) ? [[`${metric}${at}`, metricOf(metric, each)]] : [],
    ),
  );
}

function statsIn({ count, min, max, avg }: Reply): ValueStats | undefined {
  // Adding 0 turns -0 into 0.
  return count ? { min: Number(min) + 0, max: Number(max) + 0, mean: Number(avg) } : undefined;
}

/** Engines give the least and the greatest integer as doubles. */
function keepsDigits({ field }: Dimension, stats: ValueStats | undefined): boolean {
  if (!stats || !field.precision?.includes('int')) return true;
  return Number.isSafeInteger(stats.min) && Number.isSafeInteger(stats.max);
}
