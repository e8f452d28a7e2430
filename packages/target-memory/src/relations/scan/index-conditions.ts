import type { Condition } from '@harvestql/core';
import type { Row } from '../row.js';
import type { TestCompiler } from '../test-compiler.js';
import { isLowerBound, maxOf, minOf, SWAPPED } from '../values/comparable.js';
import type { Comparable, Inequality } from '../values/comparable.js';
import type { Comparison, Operand } from '../values/comparison.js';
import { decidingEnd } from '../values/span.js';
import type { IndexKey } from './row-index.js';

/** An inequality between the scanned row and an outer row, which an index can look up. */
export interface IndexCondition extends IndexKey {
  /** It is one of the two inequalities that an `=` makes. */
  readonly isEquality: boolean;
}

/** Both are absent if a term stands in a scanned row that has no name. */
export interface RowNames {
  readonly scanned: string | undefined;
  /** Of the row that the term stands in. */
  readonly current: string | undefined;
}

/** One side of an inequality: a row, and its values. */
interface Side {
  readonly name: string | undefined;
  valuesOf(row: Row): readonly Comparable[];
}

/**
 * The inequalities that a term cannot hold without, each with the scanned row on the left. While
 * `rx as r` is scanned for an outer row `d`:
 *
 *     day > d.day     gives   r.day > d.day
 *     d.day > r.day   gives   r.day < d.day
 *     day = d.day     gives   r.day >= d.day and r.day <= d.day
 *
 * A comparison under an `or` or a `not` gives none.
 */
export function indexConditionsOf(
  term: Condition,
  names: RowNames,
  compiler: TestCompiler,
): IndexCondition[] {
  if (term.kind === 'and') {
    return term.terms.flatMap((conjunct) => indexConditionsOf(conjunct, names, compiler));
  }
  if (term.kind === 'named') {
    return indexConditionsOf(term.term, { ...names, current: term.name }, compiler);
  }
  if (term.kind !== 'compare') return [];
  const comparison = compiler.comparisonOf(term);
  return comparison.operands.flatMap((operand) => conditionsOfOperand(comparison, operand, names));
}

function conditionsOfOperand(
  comparison: Comparison,
  operand: Operand,
  { scanned, current }: RowNames,
): IndexCondition[] {
  const isEquality = operand.operator === 'eq';
  return inequalitiesOf(operand).flatMap((operator) => {
    const tested: Side = { name: current, valuesOf: comparison.valuesOf };
    const referenced: Side = {
      name: operand.name,
      valuesOf: (row) => operand.spansOf(row).map((span) => decidingEnd(span, operator)),
    };
    // A row that is compared with itself gives no bound.
    if (tested.name === referenced.name) return [];
    if (tested.name === scanned) return [{ ...toKey(tested, operator, referenced), isEquality }];
    if (referenced.name !== scanned) return [];
    return [{ ...toKey(referenced, SWAPPED[operator], tested), isEquality }];
  });
}

function inequalitiesOf({ operator }: Operand): Inequality[] {
  return operator === 'eq' ? ['gte', 'lte'] : [operator];
}

/** Either side may have several values. Some `x > y` holds if the greatest x is above the least y. */
function toKey(scanned: Side, operator: Inequality, outer: Side): IndexKey {
  const pickKey = isLowerBound(operator) ? maxOf : minOf;
  const pickBound = isLowerBound(operator) ? minOf : maxOf;
  return {
    operator,
    keyOf: (row) => pickKey(scanned.valuesOf(row)),
    boundIn(scope) {
      const value = pickBound(outer.valuesOf(scope.rowNamed(outer.name as string)));
      return value === undefined ? undefined : { value };
    },
  };
}
