import type { Inquiry } from '../access/inquiry.js';
import { badOption, checkLimit, checkNames, checkOptions } from '../refusal.js';
import type { BreakdownOptions } from '../reports.js';
import type { Breakdown, Group, NumberStats } from '../results.js';
import { countGroupsInPass } from './count-in-pass.js';
import { dimensionOf, keyOfValue } from './dimension.js';
import type { Dimension, ValueStats } from './group-counts.js';
import { byKey, commonestFirst } from './group-order.js';
import { readGrouping } from './grouping.js';

export async function breakdown(
  inquiry: Inquiry,
  query: unknown,
  options: BreakdownOptions,
): Promise<Breakdown> {
  checkOptions('breakdown', options, ['by', 'limit']);
  const limit = checkLimit(options.limit ?? 1000);
  const texts = checkNames('by', options.by);
  if (texts.length < 1 || texts.length > 2) {
    throw badOption(`A breakdown is by one or two fields, not ${texts.length}.`);
  }
  const by = texts.map((text) => readGrouping(text, (path) => !!inquiry.fields.resolve(path)));
  const cohort = inquiry.cohort(query);
  const now = Number(cohort.prepared.clock.now());
  const dimensions = by.map((grouping) => dimensionOf(inquiry, grouping, now));
  await cohort.selected.warn();

  const counts =
    (await cohort.selected.countGroups?.({ by: dimensions })) ??
    (await countGroupsInPass(cohort.selected, dimensions));
  const { total, groups } = counts;
  // Every record is in some group.
  const overlaps = sumOf(groups) > total;
  const listed =
    groups.length > limit ? commonestFirst(groups, dimensions).slice(0, limit) : groups;
  const rest = groups.length > limit && {
    rest: { groups: groups.length - limit, ...(!overlaps && { count: total - sumOf(listed) }) },
  };
  const stats = dimensions.flatMap((dimension, at) => {
    const isRepeated = dimensions.slice(0, at).some(({ field }) => field === dimension.field);
    const own = counts.stats[at];
    return own && !isRepeated ? [statsOf(dimension, own)] : [];
  });
  return { total, by, groups: listed.toSorted(byKey(dimensions)), overlaps, ...rest, stats };
}

function sumOf(groups: readonly Group[]): number {
  return groups.reduce((sum, { count }) => sum + count, 0);
}

function statsOf({ grouping, field }: Dimension, { min, max, mean }: ValueStats): NumberStats {
  // The last digits of a sum depend on the order of its terms, and those of a float on its rounding.
  const isFloat = field.precision === 'float32' || field.precision === 'float16';
  const size = Math.max(Math.abs(Number(min)), Math.abs(Number(max)));
  const sure = Math.min(12, 14 - Math.ceil(Math.log10(size / Math.abs(mean))));
  const rounded = sure >= 1 ? Number(mean.toPrecision(sure)) : 0;
  const single = { ...field, precision: 'float32' } as const;
  const [least, greatest] = [min, max].map((end) => keyOfValue(field, end) as number | string);
  const short = isFloat ? (keyOfValue(single, Math.fround(rounded)) as number) : rounded;
  return {
    field: grouping.field,
    min: least as number | string,
    mean: Math.min(Math.max(short, Number(least)), Number(greatest)),
    max: greatest as number | string,
  };
}
