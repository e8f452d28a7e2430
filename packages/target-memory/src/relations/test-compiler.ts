import type { CompareCondition, Condition, EmitContext } from '@harvestql/core';
import type { RowTest } from './scope.js';
import type { Comparison } from './values/comparison.js';

/** Turns the parts of one condition into functions. `rowPath` is where the part stands. */
export interface TestCompiler {
  readonly context: EmitContext;
  compile(node: Condition, rowPath: string): RowTest;
  /** The same test. If no outer row can change its result, it runs only once for each row. */
  compileMemoized(node: Condition, rowPath: string): RowTest;
  comparisonOf(node: CompareCondition): Comparison;
}
