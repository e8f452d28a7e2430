import type { Dimension, GroupRequest } from '@harvestql/backend';
import { rowPathOf, type Data } from '@harvestql/core/support';
import { hasPrefix, storedValue } from '@harvestql/reports/support';
import type { Extent, Key, Value } from '@harvestql/reports/support';

/** A part of the aggregations that an engine gives. */
export type Reply = { readonly doc_count: number } & { readonly [name: string]: Reply | undefined };

/** The aggregation that gives a bucket for each key of a dimension. */
export interface Buckets {
  readonly size: number;
  readonly definition: Data;
  /** Nothing if some are missing, or a count is a guess. */
  read(reply: Reply): [Key, Reply][] | undefined;
}

/** A shard that gives all its values leaves no doubt about their counts. */
const SHARD_SIZE = 20_000;

export function termBuckets(
  dimension: Dimension,
  size: number,
  { commonest, forSuggestions }: GroupRequest,
): Buckets {
  const { field, prefix } = dimension;
  const include = prefix && field.type === 'keyword' ? prefixPattern(prefix) : undefined;
  // The engine orders buckets by their rows, and ties as an index has the values.
  const isRanked = rowPathOf(field) === '' && field.type !== 'ip' && (!prefix || include);
  const top = isRanked || forSuggestions ? commonest : undefined;
  const terms = {
    field: field.path,
    size: top ?? size,
    shard_size: Math.max(top ?? size, top ? SHARD_SIZE : 0),
    collect_mode: 'depth_first',
    ...(include && { include }),
  };
  function valueOf({ key, key_as_string: text }: Data): Value | undefined {
    if (field.type === 'date') return Number(key);
    if (field.type === 'boolean') return Number(key) === 1;
    if (field.type === 'keyword') return String(key);
    return storedValue(field, field.type === 'ip' ? String(text ?? key) : (key as string | number));
  }
  return {
    size: terms.size,
    definition: { terms },
    read(reply) {
      const { sum_other_doc_count: others, doc_count_error_upper_bound: doubt } = reply as Data;
      const isExact = others === 0 || (top !== undefined && doubt === 0);
      if (!isExact && !forSuggestions) return undefined;
      const found = bucketsOf(reply).map((bucket) => [valueOf(bucket), bucket] as const);
      if (found.some(([value]) => value === undefined)) return undefined;
      return found
        .map(([value, bucket]): [Key, Reply] => [dimension.keyOf(value as Value), bucket])
        .filter(([key]) => hasPrefix(dimension, key));
    },
  };
}

/** The edges are worked out here: histograms round in binary, and by the engine's own time zones. */
export function rangeBuckets(
  { field, bands }: Dimension,
  extent: Extent,
  most: number,
): Buckets | undefined {
  const [low, high] = extent.map((end) => bands?.indexOf(end));
  if (!bands || low === undefined || high === undefined || high - low > most) return undefined;
  const edges = Array.from({ length: high - low + 2 }, (_, at) => bands.start(low + at));
  if (!edges.every((edge) => edge !== undefined)) return undefined;
  // The first and the last range are open, and show whether a value lies outside the extent.
  const ranges = [undefined, ...edges].map((from, at) => ({ key: `${at}`, from, to: edges[at] }));
  const filled = ranges.filter(({ from, to }) => from !== to);
  return {
    size: filled.length,
    definition: { range: { field: field.path, ranges: filled } },
    read(reply) {
      const found = bucketsOf(reply).filter(({ doc_count }) => doc_count > 0);
      const own = found.map(({ key }) => ranges[Number(key)]);
      if (own.some((range) => range?.from === undefined || range.to === undefined))
        return undefined;
      return found.map((bucket, at) => [bands.keyOf(own[at]?.from as number), bucket]);
    },
  };
}

/** A metric of all the values of a field. */
export function metricOf(kind: string, { field }: Dimension): Data {
  const [metric, path] = [{ [kind]: { field: field.path } }, rowPathOf(field)];
  return path === '' ? metric : { nested: { path }, aggs: { metric } };
}

/** Finds the result of `metricOf` in its reply. */
export function metricIn(reply: Reply | undefined, { field }: Dimension): Reply {
  return ((rowPathOf(field) === '' ? reply : reply?.metric) ?? {}) as Reply;
}

function bucketsOf(reply: Reply): Reply[] {
  return reply.buckets as unknown as Reply[];
}

/** Nothing where letters beyond ASCII make it unsure that the engine folds case alike. */
function prefixPattern({ text, ignoreCase }: NonNullable<Dimension['prefix']>): string | undefined {
  if (text.length > 150 || (ignoreCase && /[^ -~]/.test(text))) return undefined;
  const parts = [...text].map((char) => {
    if (!/[a-z]/i.test(char)) return /[ -/:-~]/.test(char) ? `\\${char}` : char;
    return ignoreCase ? `[${char.toLowerCase()}${char.toUpperCase()}]` : char;
  });
  return `${parts.join('')}.*`;
}
