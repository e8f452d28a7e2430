import type { Condition, EmitContext, RowOrder, RowsNode } from '@harvestql/core';
import type { Row } from '../row.js';
import type { Scope } from '../scope.js';
import { compareTuples, maxOf, minOf, type Comparable } from '../values/comparable.js';
import { rowFieldReader } from '../values/row-field-reader.js';
import type { IndexKey } from './row-index.js';
import type { Scan } from './scan.js';

type SortValue = (row: Row) => Comparable | undefined;

/**
 * Finds the first or the last rows of a scan in one pass, with all that tie.
 *
 * The best value so far is a bound for the rest of the scan. Once `first rx by day` has seen 3 May,
 * only rows with `day <= 3 May` matter, and an index skips the others.
 */
export function topRowsFinder(
  { pick, by }: RowOrder,
  node: RowsNode<Condition>,
  context: EmitContext,
  scanWith: (sortKey: IndexKey) => Scan,
): (current: Row, scope: Scope) => Row[] {
  const isFirst = pick === 'first';
  const sortValues = by.map((field): SortValue => {
    const valuesOf = rowFieldReader(field, node, context);
    return (row) => (isFirst ? minOf(valuesOf(row)) : maxOf(valuesOf(row)));
  });
  const bestSoFar: { value?: Comparable } = {};
  const scan = scanWith({
    operator: isFirst ? 'lte' : 'gte',
    keyOf: sortValues[0] as SortValue,
    boundIn: () => bestSoFar,
  });

  /** Below 0 if `a` is the better. */
  const rank = (a: readonly Comparable[], b: readonly Comparable[]): number =>
    isFirst ? compareTuples(a, b) : compareTuples(b, a);

  return (current, scope) => {
    let topRows: Row[] = [];
    let topValues: readonly Comparable[] | undefined;
    bestSoFar.value = undefined;
    scan(current, scope, (row) => {
      const values = sortValues.map((valueOf) => valueOf(row));
      // A row that lacks one of the fields is dropped.
      if (!values.every((value) => value !== undefined)) return false;
      const order = topValues ? rank(values, topValues) : -1;
      if (order < 0) {
        topRows = [row];
        topValues = values;
        bestSoFar.value = values[0];
      } else if (order === 0) topRows.push(row);
      return false;
    });
    return topRows;
  };
}
