import type { Condition, RowSource } from '@harvestql/core';
import type { Row } from '../row.js';
import type { Scope } from '../scope.js';
import { passesAll } from './filters.js';
import type { IndexCondition } from './index-conditions.js';
import { RowIndex, type IndexKey } from './row-index.js';
import type { PushedDown, RowVisitor, Scan } from './scan.js';

/** Shorter lists are scanned from end to end, without building an index. */
const MIN_ROWS_FOR_INDEX = 17;

/**
 * Scans the rows of one path. In `dx as d {} having rx { code = "a", day > d.day }`, this runs on
 * `rx` for each `d`. So the rows with the code are found once and indexed by `day`, and each run
 * only looks up its own range.
 */
export function scanSource(
  { path, within }: RowSource<Condition>,
  { filters, sortKey }: PushedDown,
): Scan {
  const correlated = filters.filter((filter) => filter.isCorrelated);
  const uncorrelated = filters.filter((filter) => !filter.isCorrelated);
  const conditions = correlated.flatMap((filter) => filter.indexConditions);
  const keys = indexKeys(conditions, sortKey);

  // Both are kept on the parent row, each under a key that only this scan has.
  const prefilteredRows = (parent: Row, scope: Scope): readonly Row[] =>
    parent.once(uncorrelated, () =>
      parent.rowsOf(path).filter((row) => passesAll(uncorrelated, row, scope)),
    );
  const indexOf = (parent: Row, rows: readonly Row[]): RowIndex =>
    parent.once(keys, () => new RowIndex(rows, keys));

  return (current, scope, visit) => {
    const parent = within ? scope.rowNamed(within.name) : current;
    if (within && parent.path !== within.path) return false;
    const rows = prefilteredRows(parent, scope);
    const visitIfPassing: RowVisitor = (row) => passesAll(correlated, row, scope) && visit(row);
    const usesIndex = conditions.length > 0 && rows.length >= MIN_ROWS_FOR_INDEX;
    return usesIndex
      ? indexOf(parent, rows).search(scope, visitIfPassing)
      : rows.some(visitIfPassing);
  };
}

/** As in a composite index of a database: equalities first, then the sort key, then the ranges. */
function indexKeys(conditions: readonly IndexCondition[], sortKey?: IndexKey): IndexKey[] {
  return [
    ...conditions.filter(({ isEquality }) => isEquality),
    ...(sortKey ? [sortKey] : []),
    ...conditions.filter(({ isEquality }) => !isEquality),
  ];
}
