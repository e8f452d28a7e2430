import type { Funnel, FunnelStep } from '../../results.js';
import { FunnelParts } from './funnel-parts.js';
import { isSmall } from './is-small.js';

type Counts = 'alone' | 'remaining' | 'without';

export interface CensoredFunnel {
  readonly total: number | null;
  readonly steps: readonly (Omit<FunnelStep, Counts> & Record<Counts, number | null>)[];
}

/**
 * Shows the numbers in the order of their use: the size of the cohort, the total, what remains,
 * what each step costs, and each step alone. One is hidden if a small count would follow from it.
 *
 * With a `minCount` of 5, take a funnel that goes from 100 to 60 to 57. The 57 and the 100 are
 * shown first. The 60 is then hidden, as it would tell that 3 records fail the second step.
 */
export function censorFunnel({ total, steps }: Funnel, minCount: number): CensoredFunnel {
  const [shown, hidden] = [new Set([0]), new Set<number>()];
  // A reader may know that one step implies another, and so that two numbers are equal or nested.
  function offer(count: number, isHarmless = (): boolean => true): number | null {
    const isNear = [...shown].some((other) => isSmall(count - other, minCount));
    const isShown = !isNear && (shown.has(count) || !hidden.has(count)) && isHarmless();
    (isShown ? shown : hidden).add(count);
    return isShown ? count : null;
  }

  const cohort = offer(steps.at(-1)?.remaining ?? total);
  const chain = [total, ...steps.map(({ remaining }) => remaining)].map((count) => offer(count));
  const parts = new FunnelParts(chain, minCount);

  // Without a concept, the terms of its `having` go too.
  const ends = steps.map(({ depth }, at) => {
    let end = at;
    while (depth === 0 && steps[end + 1]?.depth === 1) end++;
    return end;
  });
  const isSole = (at: number): boolean => cohort !== null && ends[at] === at;
  const sole = steps.map(({ without }, at) =>
    isSole(at) ? offer(without, () => parts.split(at, without - (cohort ?? 0))) : null,
  );
  const withouts = steps.map(({ without: size }, at) => {
    if (isSole(at)) return sole[at] ?? null;
    // Each holds the hidden cohort, so that together they could close in on it.
    if (cohort === null) return null;
    const end = ends[at] ?? at;
    const needs = (step: number): boolean => step < at || (step > end && step < steps.length);
    const last = end === steps.length - 1 ? at - 1 : steps.length - 1;
    return offer(size, () => parts.cut({ size, needs, last }));
  });

  // A `without` may be just those who pass two steps, which then tells how many pass neither.
  const alones: number[] = [];
  const tellsNeither = (size: number): boolean =>
    withouts.some(
      (both, at) =>
        both !== null &&
        !isSole(at) &&
        alones.some((other) => isSmall(total - size - other + both, minCount)),
    );

  return {
    total: chain[0] ?? null,
    steps: steps.map((step, at) => {
      const { alone: size } = step;
      const concept = steps.findLastIndex(({ depth }, index) => index <= at && depth === 0);
      const needs = (other: number): boolean => other === at || other === concept;
      const alone = offer(
        size,
        () => !tellsNeither(size) && parts.cut({ size, needs, last: at, concept }),
      );
      if (alone !== null) alones.push(alone);
      return {
        ...step,
        alone,
        remaining: chain[at + 1] ?? null,
        without: withouts[at] ?? null,
      };
    }),
  };
}
