import { nodesOf } from '@harvestql/core';
import type { Condition, RowSet, RowSource } from '@harvestql/core';
import { conjunctsOf, freeNames, RECORD_NAME } from '@harvestql/core/support';
import type { Row } from '../row.js';
import type { RowTest, Scope } from '../scope.js';
import type { TestCompiler } from '../test-compiler.js';
import { indexConditionsOf, type IndexCondition, type RowNames } from './index-conditions.js';

/** One conjunct that a scanned row must satisfy. */
export interface Filter {
  readonly test: RowTest;
  /** Whether its result depends on an outer row, and not only on the scanned one. */
  readonly isCorrelated: boolean;
  /** What a row cannot pass the test without. */
  readonly indexConditions: readonly IndexCondition[];
}

/** The params of a concept stand in the scanned row. */
export function paramFilters(
  { path, name, term }: RowSource<Condition>,
  compiler: TestCompiler,
): Filter[] {
  return conjunctsOf(term).map((conjunct) => {
    const test = compiler.compile(conjunct, path);
    return toFilter(conjunct, test, { scanned: name, current: name }, compiler);
  });
}

/** A `having` stands in the record, and reaches the scanned row by its name. */
export function havingFilters(
  { name, having }: RowSet<Condition>,
  compiler: TestCompiler,
): Filter[] {
  if (!having) return [];
  return conjunctsOf(having).map((conjunct) => {
    const testOfRecord = compiler.compileMemoized(conjunct, '');
    const test: RowTest = (_row, scope) => testOfRecord(scope.record, scope);
    return toFilter(conjunct, test, { scanned: name, current: RECORD_NAME }, compiler);
  });
}

/** Passes the rows that fail one of the filters. */
export function negateFilters(filters: readonly Filter[]): Filter {
  return {
    test: (row, scope) => !filters.every(({ test }) => test(row, scope)),
    isCorrelated: filters.some((filter) => filter.isCorrelated),
    indexConditions: [],
  };
}

export function passesAll(filters: readonly Filter[], row: Row, scope: Scope): boolean {
  scope.countStep();
  return filters.every(({ test }) => test(row, scope));
}

function toFilter(term: Condition, test: RowTest, names: RowNames, compiler: TestCompiler): Filter {
  const testWithName: RowTest = (row, scope) => {
    scope.bind(names.scanned, row);
    return test(row, scope);
  };
  return {
    test: hasSubquery(term) ? (row, scope) => scope.runSubquery(testWithName, row) : testWithName,
    isCorrelated: [...freeNames(term)].some((name) => name !== names.scanned),
    indexConditions: indexConditionsOf(term, names, compiler),
  };
}

function hasSubquery(term: Condition): boolean {
  return nodesOf(term).some(({ kind }) => kind === 'rows' || kind === 'nested' || kind === 'count');
}
