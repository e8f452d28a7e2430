import type { Condition, RowsNode } from '@harvestql/core';
import { ALWAYS, folding, sourcesOf } from '@harvestql/core/support';
import { alternativesOf, type Alternative } from './alternatives.js';
import type { ApproximationBuilder } from './approximation-builder.js';
import { complement, exact, intersection, supersetOnly, union, UNKNOWN } from './approximation.js';
import type { Approximation } from './approximation.js';
import type { Approximator } from './approximator.js';
import { isRecord, type RowContext } from './row-context.js';

/** Says the quantity of a row set with "at least so many rows of one path", which engines have. */
export function approximateRowCount(
  { set, quantity }: RowsNode<Condition>,
  context: RowContext,
  approximator: Approximator,
): Approximation {
  // The rows below a named row need not lie below the current one.
  if (!isRecord(context) && sourcesOf(set).some(({ within }) => within)) return UNKNOWN;
  const counter = new RowCounter(approximator.builder, context);
  const passing = alternativesOf(set, context, approximator);

  if (quantity === 'every') {
    const having = folding.negate(set.having ?? ALWAYS);
    const failing = alternativesOf({ ...set, having }, context, approximator);
    return intersection([counter.atLeast(1, passing), complement(counter.atLeast(1, failing))]);
  }

  const { min, max, distinct } = quantity;
  function reaches(minimum: number): Approximation {
    if (minimum === 0) return exact(ALWAYS);
    // One row may hold any number of different values, or none.
    if (distinct) return supersetOnly(counter.atLeast(1, passing).superset);
    return counter.atLeast(minimum, passing);
  }
  if (max === undefined) return reaches(min);
  return intersection([reaches(min), complement(reaches(max + 1))]);
}

class RowCounter {
  constructor(
    private readonly builder: ApproximationBuilder,
    private readonly context: RowContext,
  ) {}

  /** That so many rows pass one of the alternatives. Tests that all of them share are said once. */
  atLeast(minimum: number, alternatives: readonly Alternative[]): Approximation {
    const shared = (alternatives[0]?.recordTests ?? []).filter((test) =>
      alternatives.every(({ recordTests }) => recordTests.includes(test)),
    );
    const withoutShared = alternatives.map((alternative) => ({
      ...alternative,
      recordTests: alternative.recordTests.filter((test) => !shared.includes(test)),
    }));
    return intersection([this.inTotal(minimum, withoutShared), ...shared]);
  }

  /**
   * A search can count the rows of one path, but cannot add two counts. So 5 rows among `dx` and
   * `rx` are sure if one of the two has 5, and are possible only if one of them has 3.
   */
  private inTotal(minimum: number, alternatives: readonly Alternative[]): Approximation {
    const inOneCount = this.inOneCount(minimum, alternatives);
    const pathCount = pathsOf(alternatives).length;
    const needsOneCount =
      alternatives.length === 1 || (pathCount === 1 && !alternatives.some(testsRecord));
    if (minimum === 1 || needsOneCount) return inOneCount;
    const share = Math.ceil(minimum / pathCount);
    const necessary = [this.inOnePath(share, alternatives), this.inOneCount(1, alternatives)];
    return { superset: intersection(necessary).superset, subset: inOneCount.subset };
  }

  /** That one count reaches the minimum. An alternative that tests the record is counted alone. */
  private inOneCount(minimum: number, alternatives: readonly Alternative[]): Approximation {
    const together = alternatives.filter((alternative) => !testsRecord(alternative));
    const alone = alternatives
      .filter(testsRecord)
      .map((one) => intersection([this.inOnePath(minimum, [one]), ...one.recordTests]));
    return union([this.inOnePath(minimum, together), ...alone]);
  }

  /** That one path has so many rows that pass a row test. The record tests are left out. */
  private inOnePath(minimum: number, alternatives: readonly Alternative[]): Approximation {
    const counts = pathsOf(alternatives).map((path) => {
      const rowTests = alternatives.filter((one) => one.path === path).map((one) => one.rowTest);
      return this.builder.atLeastRows(minimum, path, union(rowTests), this.context);
    });
    return union(counts);
  }
}

function testsRecord({ recordTests }: Alternative): boolean {
  return recordTests.length > 0;
}

function pathsOf(alternatives: readonly Alternative[]): string[] {
  return [...new Set(alternatives.map(({ path }) => path))];
}
