import { nodesOf, type Condition } from '@harvestql/core';
import { ALWAYS, folding, NEVER } from '@harvestql/core/support';
import { allOfEachOnce, anyOfEachOnce } from '../approximation/approximation.js';
import type { Approximation } from '../approximation/approximation.js';
import type { Approximator } from '../approximation/approximator.js';
import type { Candidate } from '../plan.js';
import type { Pushdown } from '../pushdown/push-down.js';
import { asOneRequest, sizeOf } from '../pushdown/search-size.js';
import { approximateByIntervals, partitionTime } from './partition.js';
import { referencedDatesIn, type ReferencedDate } from './referenced-dates.js';
import { sampleDates } from './sample-dates.js';

/** A date by which one conjunct of the query is partitioned. */
interface PartitionKey {
  readonly conjunct: Condition;
  readonly date: ReferencedDate;
  readonly sampled: readonly number[];
}

const MAX_KEYS = 3;
const MAX_REQUEST_SIZE = 4096;
/** Each interval repeats the tests of its conjunct. This bounds the cost of all the copies. */
const MAX_COST = 16_000;
/** A listed value costs 1. The engine may expand a text or a pattern to many values. */
const COST_OF_TEXT = 1000;

/**
 * A closer search for candidates, and as its subset those among them that need no recheck.
 * It partitions time by the sample's dates, since within one interval a comparison is a plain range.
 */
export function narrow(
  pushdown: Pushdown,
  approximator: Approximator,
  sample: readonly Candidate[],
  wantedIntervals: number,
): Approximation {
  const { capabilities } = approximator.builder;
  const keys = pushdown.approximated
    .flatMap((conjunct) =>
      referencedDatesIn(conjunct, capabilities).map((date) => ({ conjunct, date })),
    )
    .slice(0, MAX_KEYS)
    .map((key): PartitionKey => ({ ...key, sampled: sampleDates(key.date, sample, approximator) }));

  function fits(...searches: Condition[]): boolean {
    const request = asOneRequest(ALWAYS, [...searches, ...pushdown.questions.searches]);
    return sizeOf(request) <= MAX_REQUEST_SIZE && capabilities.fits(request);
  }

  const costOfInterval = keys.reduce((sum, { conjunct }) => sum + costOf(conjunct), 1);
  const affordable = Math.min(wantedIntervals, Math.ceil(MAX_COST / costOfInterval));
  // The finest superset that fits without its subset.
  let fallback: Condition | undefined;
  for (let count = affordable; count >= 1; count = Math.floor(count / 2)) {
    const { superset, subset } = withIntervals(count, keys, pushdown, approximator);
    if (fits(superset, folding.negate(subset))) return { superset, subset };
    const isCloser = superset !== pushdown.candidates;
    if (!fallback && isCloser && fits(superset)) fallback = superset;
    // To make room for the subset, give up half of the intervals at most.
    if (fallback && count <= wantedIntervals / 2) break;
  }
  return { superset: fallback ?? pushdown.candidates, subset: NEVER };
}

/** A member is in the superset by every key. A conjunct is sure to hold if any key shows it. */
function withIntervals(
  count: number,
  keys: readonly PartitionKey[],
  { candidates, approximated }: Pushdown,
  approximator: Approximator,
): Approximation {
  const byKey = keys.flatMap(({ conjunct, date, sampled }) => {
    const intervals = partitionTime(sampled, count);
    if (intervals.length < 2) return [];
    return [{ conjunct, ...approximateByIntervals(conjunct, date, intervals, approximator) }];
  });
  const subsets = approximated.map((conjunct) => {
    const own = byKey.filter((each) => each.conjunct === conjunct);
    const all = [approximator.approximate(conjunct), ...own];
    return anyOfEachOnce(all.map(({ subset }) => subset));
  });
  return {
    superset: allOfEachOnce([candidates, ...byKey.map(({ superset }) => superset)]),
    subset: allOfEachOnce(subsets),
  };
}

function costOf(conjunct: Condition): number {
  return nodesOf(conjunct).reduce((sum, node) => sum + costOfNode(node), 0);
}

function costOfNode(node: Condition): number {
  if (node.kind === 'terms') return node.values.length;
  if (node.kind === 'ids') return node.ids.length;
  const mayExpand = node.kind === 'text' || node.kind === 'pattern' || node.kind === 'native';
  return mayExpand ? COST_OF_TEXT : 1;
}
