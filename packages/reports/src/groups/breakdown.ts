import type { Field } from '@harvestql/core';
import { shortestDecimal } from '../access/field-values.js';
import type { ReportContext } from '../report-context.js';
import { badOption, checkLimit, checkNames, checkOptions } from '../refusal.js';
import type { BreakdownOptions } from '../reports.js';
import type { Breakdown, Group, NumberStats } from '../results.js';
import { countGroupsInPass } from './count-in-pass.js';
import { dimensionOf, keyOfValue } from './dimension.js';
import type { Dimension, ValueStats } from './group-counts.js';
import { byKey, commonestFirst } from './group-order.js';
import { readGrouping } from './grouping.js';

export async function breakdown(
  context: ReportContext,
  query: unknown,
  options: BreakdownOptions,
): Promise<Breakdown> {
  checkOptions('breakdown', options, ['by', 'limit']);
  const limit = checkLimit(options.limit ?? 1000);
  const texts = checkNames('by', options.by);
  if (texts.length < 1 || texts.length > 2) {
    throw badOption(`A breakdown is by one or two fields, not ${texts.length}.`);
  }
  const by = texts.map((text) => readGrouping(text, (path) => !!context.fields.resolve(path)));
  const cohort = context.cohort(query);
  const now = Number(cohort.prepared.clock.now());
  const dimensions = by.map((grouping) => dimensionOf(context, grouping, now));
  await cohort.selected.warn();

  const counts =
    (await cohort.selected.countGroups?.({ by: dimensions })) ??
    (await countGroupsInPass(cohort.selected, dimensions));
  const { total, groups } = counts;
  // Every record is in some group, so a larger sum means that one is in several.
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

function statsOf({ grouping, field }: Dimension, stats: ValueStats): NumberStats {
  const min = keyOfValue(field, stats.min) as number | string;
  const max = keyOfValue(field, stats.max) as number | string;
  const mean = Math.min(Math.max(reliableMean(field, stats), Number(min)), Number(max));
  return { field: grouping.field, min, mean, max };
}

/**
 * Keeps only the digits that every backend agrees on. The last digits of a sum depend on the order of
 * its terms, and more of them where large values cancel: the mean of 0.1, 0.2 and -0.3 is 0, and
 * not 1.85e-17. The mean of floats is no more exact than a float.
 */
function reliableMean(field: Field, { min, max, mean }: ValueStats): number {
  const largest = Math.max(Math.abs(Number(min)), Math.abs(Number(max)));
  const cancelledDigits = Math.ceil(Math.log10(largest / Math.abs(mean)));
  const digits = Math.min(12, 14 - cancelledDigits);
  const rounded = digits >= 1 ? Number(mean.toPrecision(digits)) : 0;
  if (field.precision !== 'float32' && field.precision !== 'float16') return rounded;
  return shortestDecimal({ ...field, precision: 'float32' }, Math.fround(rounded));
}
