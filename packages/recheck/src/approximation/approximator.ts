import type { Condition, RowSet } from '@harvestql/core';
import type { ApproximationBuilder } from './approximation-builder.js';
import type { Approximation } from './approximation.js';
import type { RowContext } from './row-context.js';

/** Encloses conditions in searches that the target can write. */
export interface Approximator {
  readonly builder: ApproximationBuilder;
  /** The context is the record by default. */
  approximate(node: Condition, context?: RowContext): Approximation;
  /** The cases into which it divides the rows of this set, if it does. */
  casesOf(set: RowSet<Condition>): readonly RowCase[] | undefined;
}

/** Some rows of a set, about which more is known. Each row falls under at least one case. */
export interface RowCase {
  /** That a row of this path falls under the case. */
  includes(rowPath: string): Approximation;
  /** Right for the rows that do. */
  readonly approximator: Approximator;
}
