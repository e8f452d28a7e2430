import { nodesOf, type Condition } from '@harvestql/core';
import { isExact } from '../approximation/approximation.js';
import type { Approximator } from '../approximation/approximator.js';
import { sizeOf } from './search-size.js';

/** `every` and a `max` each say their `having` twice, so a chain of them doubles at each link. */
const MAX_GROWTH = 16;

/** The search that decides a test of the record, if there is one in proportion to the test's size. */
export function exactSearchFor(node: Condition, approximator: Approximator): Condition | undefined {
  const approximation = approximator.approximate(node);
  if (!isExact(approximation)) return undefined;
  const search = approximation.superset;
  return sizeOf(search) <= MAX_GROWTH * nodesOf(node).length ? search : undefined;
}
