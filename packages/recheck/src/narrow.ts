import { nodesOf, type Condition } from '@harvestql/core';
import { anchorsIn, type Anchor } from './anchors.js';
import { together, type Division } from './divide.js';
import { combine, type Estimate } from './estimate.js';
import type { Estimator } from './estimator.js';
import { allOf, anyOf, negate, NEVER } from './logic.js';
import type { Candidate } from './plan.js';
import { sampleDates } from './sample-dates.js';
import { onlyWithin, stretchesBetween, withinNoOne, type Stretch } from './stretches.js';
import { sizeOf } from './trim.js';

const MOST_ANCHORS = 3;
const MOST_NODES = 4096;
/** Each stretch repeats the tests around it. This bounds the listed values that all of them send. */
const MOST_WEIGHT = 16_000;
const WEIGHT_OF_TEXT = 1000;

/**
 * A closer estimate of a division's candidates. For each date that references start from, it tells
 * apart stretches of time, in each of which a comparison is a plain range.
 */
export function narrow(
  { candidates, unsettled, questions, estimator }: Division,
  sample: readonly Candidate[],
  wanted: number,
): Estimate {
  const anchors = unsettled
    .flatMap((part) => anchorsIn(part).map((anchor) => ({ part, anchor })))
    .slice(0, MOST_ANCHORS)
    .map((use) => ({ ...use, dates: sampleDates(use.anchor, sample, estimator) }));
  const weight = anchors.reduce((sum, { part }) => sum + weightOf(part), 1);
  const fits = (...searches: Condition[]): boolean => {
    const request = together(allOf([]), [...searches, ...questions.asked]);
    return sizeOf(request) <= MOST_NODES && estimator.abilities.fits(request);
  };

  let best: Estimate = { maybe: candidates, surely: NEVER };
  for (let count = Math.min(wanted, Math.ceil(MOST_WEIGHT / weight)); count >= 1; count >>= 1) {
    const views = anchors.flatMap(({ part, anchor, dates }) => {
      const cuts = Array.from(
        { length: count - 1 },
        (_, at) => dates[Math.floor(((at + 1) * dates.length) / count)] ?? NaN,
      );
      const stretches = stretchesBetween(cuts);
      return stretches.length > 1
        ? [{ part, ...byStretches(part, anchor, stretches, estimator) }]
        : [];
    });
    const sure = unsettled.map((part) =>
      anyOf([
        estimator.of(part).surely,
        ...views.filter((v) => v.part === part).map((v) => v.surely),
      ]),
    );
    const [maybe, surely] = [allOf([candidates, ...views.map((v) => v.maybe)]), allOf(sure)];
    if (fits(maybe, negate(surely))) return { maybe, surely };
    if (best.maybe === candidates && fits(maybe)) best = { maybe, surely: NEVER };
    // Fewer stretches would cost more than the sure part gains.
    if (best.maybe !== candidates && count * 2 <= wanted) break;
  }
  return best;
}

function byStretches(
  part: Condition,
  anchor: Anchor,
  stretches: readonly Stretch[],
  estimator: Estimator,
): Estimate {
  const [field] = anchor.fields;
  if (anchor.set || !field) return estimator.splitting(anchor, stretches).of(part);
  const cases = stretches.map((stretch) =>
    combine([onlyWithin(field, stretch), estimator.assuming(anchor, stretch).of(part)], allOf),
  );
  return combine(
    [...cases, combine([withinNoOne(field, stretches), estimator.of(part)], allOf)],
    anyOf,
  );
}

function weightOf(part: Condition): number {
  return nodesOf(part).reduce((sum, node) => {
    if (node.kind === 'terms') return sum + node.values.length;
    if (node.kind === 'ids') return sum + node.ids.length;
    return sum + (['text', 'pattern', 'native'].includes(node.kind) ? WEIGHT_OF_TEXT : 1);
  }, 0);
}
