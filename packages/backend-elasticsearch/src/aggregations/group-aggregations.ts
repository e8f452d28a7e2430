import { rowPathOf, type Data } from '@harvestql/core/support';
import type { Dimension, Group, GroupKey } from '@harvestql/reports';
import { sharedRows } from '@harvestql/reports/support';
import { inRows, none } from '../search/search-body.js';
import type { Buckets, Reply } from './buckets.js';

/** Some aggregations, and how to read the groups from the bucket that holds them. */
interface Level {
  readonly aggs?: Data;
  /** Gives `false` if the reply is not exact. */
  collect(reply: Reply, key: readonly GroupKey[], groups: Group[]): boolean;
}

const COUNT: Level = {
  collect({ doc_count: count }, key, groups) {
    if (count > 0) groups.push({ key, count });
    return true;
  },
};

/**
 * The aggregations that count records for each key, and how to read their reply. Each dimension is
 * one level, with a bucket for each value and one for the records without any.
 *
 * By `visit.site` and `sex`, they go into the visits (`nested`), make a bucket for each site, go back
 * to the records (`reverse_nested`), so that two visits to a site count once, and split those by sex.
 */
export function groupAggregations(
  dimensions: readonly Dimension[],
  buckets: readonly Buckets[],
): { aggs: Data; read(reply: Reply): Group[] | undefined } {
  const shared = sharedRows(dimensions);
  const paths = dimensions.map(({ field }) => rowPathOf(field));
  // Rows come first, since old versions cannot go into them from several buckets.
  const isSwapped = paths[0] === '' && Boolean(paths[1]);
  const order = isSwapped ? [1, 0] : [...dimensions.keys()];
  const exists = dimensions.map(({ field }) => ({ exists: { field: field.path } }));
  const has = (at: number): Data => inRows(paths[at] === shared ? '' : `${paths[at]}`, exists[at]!);

  /** Starts in a shared row. `isEmpty` tells that no dimension before has a value. */
  function levelFor([at, ...later]: readonly number[], isEmpty: boolean): Level {
    if (at === undefined) return shared === '' ? COUNT : toRecords(COUNT);
    const [own, isDeeper] = [buckets[at] as Buckets, paths[at] !== shared];
    const inBucket = isDeeper ? toRecords(levelFor(later, false)) : levelFor(later, false);
    const present: Level = {
      aggs: { keys: { ...own.definition, aggs: inBucket.aggs } },
      collect: (reply, key, groups) =>
        own
          .read(reply.keys as Reply)
          ?.every(([found, bucket]) => inBucket.collect(bucket, [...key, found], groups)) ?? false,
    };
    const withValue = isDeeper ? under('rows', { nested: { path: paths[at] } }, present) : present;
    if (isEmpty && later.length === 0) return withValue;
    const missing = under('missing', { filter: none(has(at)) }, levelFor(later, isEmpty));
    return {
      aggs: { ...withValue.aggs, ...missing.aggs },
      collect: (reply, key, groups) =>
        withValue.collect(reply, key, groups) && missing.collect(reply, [...key, null], groups),
    };
  }

  const inShared = levelFor(order, true);
  const valued = shared === '' ? inShared : under('rows', { nested: { path: shared } }, inShared);
  const anyValue = { bool: { should: order.map(has), minimum_should_match: 1 } };
  const blank = under('blank', { filter: none(inRows(shared, anyValue)) }, COUNT);
  return {
    aggs: { ...valued.aggs, ...blank.aggs },
    read(reply) {
      const groups: Group[] = [];
      if (!valued.collect(reply, [], groups)) return undefined;
      blank.collect(reply, Array(order.length).fill(null), groups);
      return isSwapped
        ? groups.map(({ key, count }) => ({ key: key.toReversed(), count }))
        : groups;
    },
  };
}

function under(name: string, definition: Data, inner: Level): Level {
  return {
    aggs: { [name]: { ...definition, aggs: inner.aggs } },
    collect: (reply, key, groups) => inner.collect(reply[name] as Reply, key, groups),
  };
}

/** Under `nested`, a bucket counts rows. */
function toRecords(inner: Level): Level {
  return under('records', { reverse_nested: {} }, inner);
}
