import type { Condition, RowsNode } from '@harvestql/core';
import type { Row } from './row.js';
import { havingFilters, negateFilters } from './scan/filters.js';
import { scanSet } from './scan/scan-set.js';
import type { RowTest } from './scope.js';
import type { TestCompiler } from './test-compiler.js';
import type { Comparable } from './values/comparable.js';
import { rowFieldReader } from './values/row-field-reader.js';

/** Whether a row set has the quantity that the node asks for. The scan stops once that is known. */
export function quantityTest(node: RowsNode<Condition>, compiler: TestCompiler): RowTest {
  const { set, quantity } = node;
  if (quantity === 'every') return everyTest(node, compiler);
  const { min, max = Infinity, distinct, round } = quantity;
  const scan = scanSet(set, node, compiler);
  const distinctValuesOf = distinct && rowFieldReader(distinct, node, compiler.context, round);
  const decidingCount = max === Infinity ? min : max + 1;
  return (current, scope) => {
    const counted = new Set<Row | Comparable>();
    scan(current, scope, (row) => {
      if (distinctValuesOf) for (const value of distinctValuesOf(row)) counted.add(value);
      else counted.add(row);
      return counted.size >= decidingCount;
    });
    return counted.size >= min && counted.size <= max;
  };
}

/** The set has a row before its `having`, and no row that fails it. */
function everyTest(node: RowsNode<Condition>, compiler: TestCompiler): RowTest {
  const failsHaving = negateFilters(havingFilters(node.set, compiler));
  const beforeHaving = { ...node.set, having: undefined };
  const scanAll = scanSet(beforeHaving, node, compiler);
  const scanFailing = scanSet(beforeHaving, node, compiler, { filters: [failsHaving] });
  const stopAtFirst = (): boolean => true;
  return (current, scope) =>
    scanAll(current, scope, stopAtFirst) && !scanFailing(current, scope, stopAtFirst);
}
