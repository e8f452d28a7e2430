import type { Breakdown, Group } from '../../results.js';
import { isSmall } from './is-small.js';

export interface CensoredBreakdown extends Omit<Breakdown, 'total' | 'rest'> {
  readonly total: number | null;
  /** How many groups it holds would tell their sizes, if there are nearly as many as records. */
  readonly rest?: { readonly groups: null; readonly count: number | null };
}

/**
 * Small groups go into the rest with their keys, since a key alone shows that someone has it. Groups
 * of one size share their fate, so that the order of the keys tells nothing. For that, the
 * breakdown must list one more than the limit.
 */
export function censorBreakdown(
  breakdown: Breakdown,
  minCount: number,
  limit: number,
): CensoredBreakdown {
  const { total, by, overlaps, rest } = breakdown;
  // A minimum or a maximum is one record's value, and a mean is an equation for the hidden groups.
  const blank = { by, overlaps: false, groups: [], stats: [] };
  if (isSmall(total, minCount)) return { total: null, ...blank };

  const allGroups = breakdown.groups.length + (rest?.groups ?? 0);
  const pastLimit = breakdown.groups.length > limit ? leastOf(breakdown.groups) : 0;
  let groups = breakdown.groups.filter(({ count }) => count >= minCount && count > pastLimit);
  if (overlaps) {
    return {
      total: isTotalHarmless(total, groups, minCount) ? total : null,
      ...blank,
      overlaps,
      groups,
      ...(groups.length < allGroups && { rest: { groups: null, count: null } }),
    };
  }

  if (groups.length === allGroups) return { total, ...blank, groups };
  const pooled = total - sumOf(groups);
  // Groups that are all as large as a hidden one can be would follow from their sum.
  if (pooled < minCount || pooled === (allGroups - groups.length) * (minCount - 1)) {
    const least = leastOf(groups);
    groups = groups.filter(({ count }) => count > least);
  }
  return { total, ...blank, groups, rest: { groups: null, count: total - sumOf(groups) } };
}

/** Where groups overlap, the records that they leave over put a floor under the hidden ones. */
function isTotalHarmless(total: number, groups: readonly Group[], minCount: number): boolean {
  const excess = sumOf(groups) - total;
  const differences = [excess, ...groups.map(({ count }) => total - count)];
  return excess >= 0 && !differences.some((difference) => isSmall(difference, minCount));
}

function leastOf(groups: readonly Group[]): number {
  return groups.reduce((least, { count }) => Math.min(least, count), Infinity);
}

function sumOf(groups: readonly Group[]): number {
  return groups.reduce((sum, { count }) => sum + count, 0);
}
