import type { Condition } from '@harvestql/core';
import { ALWAYS, negate, NEVER } from './logic.js';

/** What an engine can tell of a condition: `surely` implies it, and it implies `maybe`. */
export interface Estimate {
  readonly maybe: Condition;
  readonly surely: Condition;
}

export const UNKNOWN: Estimate = { maybe: ALWAYS, surely: NEVER };

export function exactly(condition: Condition): Estimate {
  return { maybe: condition, surely: condition };
}

export function atMost(maybe: Condition): Estimate {
  return { maybe, surely: NEVER };
}

export function isExact({ maybe, surely }: Estimate): boolean {
  return maybe === surely;
}

/** For a `build` whose result can only gain records when one of its parts does. */
export function combine(
  parts: readonly Estimate[],
  build: (parts: Condition[]) => Condition,
): Estimate {
  const maybe = build(parts.map((part) => part.maybe));
  return { maybe, surely: parts.every(isExact) ? maybe : build(parts.map((part) => part.surely)) };
}

/** Under a negation, what matched too many must match too few. */
export function opposite(part: Estimate): Estimate {
  const maybe = negate(part.surely);
  return { maybe, surely: isExact(part) ? maybe : negate(part.maybe) };
}
