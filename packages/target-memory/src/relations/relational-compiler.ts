import { visit } from '@harvestql/core';
import type { CompareCondition, Condition, EmitContext, RowSource } from '@harvestql/core';
import { freeNames } from '@harvestql/core/support';
import { atLeast } from '../at-least.js';
import { toTest } from '../to-test.js';
import { hasRelations } from './has-relations.js';
import { quantityTest } from './quantity-test.js';
import type { RowTest } from './scope.js';
import type { TestCompiler } from './test-compiler.js';
import { compileComparison, type Comparison } from './values/comparison.js';

// A concept runs as a database runs a subquery: a scan of its rows, with filters. A part that uses
// the name of an outer row is correlated, and runs again for each such row. Any other runs once.
//
// scan/    finds the rows of a set, through an index where a comparison allows it
// values/  reads and compares the values of rows

/** Compiles conditions that order, name or compare rows. */
export class RelationalCompiler implements TestCompiler {
  private readonly tests = new Map<Condition, Map<string, RowTest>>();
  private readonly comparisons = new Map<CompareCondition, Comparison>();

  constructor(readonly context: EmitContext) {}

  /** `every` asks for its parts twice. Without the cache, that would double the work at each level. */
  compile(node: Condition, rowPath: string): RowTest {
    const byPath = this.tests.get(node) ?? new Map<string, RowTest>();
    const test = byPath.get(rowPath) ?? this.build(node, rowPath);
    this.tests.set(node, byPath.set(rowPath, test));
    return test;
  }

  compileMemoized(node: Condition, rowPath: string): RowTest {
    const test = this.compile(node, rowPath);
    return isCorrelated(node) ? test : (row, scope) => row.once(test, () => test(row, scope));
  }

  comparisonOf(node: CompareCondition): Comparison {
    const comparison = this.comparisons.get(node) ?? compileComparison(node, this.context);
    this.comparisons.set(node, comparison);
    return comparison;
  }

  private build(node: Condition, rowPath: string): RowTest {
    const withoutRelations = (): RowTest => {
      const test = toTest(node, rowPath, this.context);
      return (row, scope) => test(row.source, scope.id);
    };
    if (!hasRelations(node)) return withoutRelations();

    // A correlated branch runs many times, so those of its terms that are not correlated remember.
    const compileTerm = (term: Condition): RowTest =>
      isCorrelated(node) ? this.compileMemoized(term, rowPath) : this.compile(term, rowPath);

    return visit<Condition, RowTest>(node, {
      and: ({ terms }) => {
        const tests = terms.map(compileTerm);
        return (row, scope) => tests.every((test) => test(row, scope));
      },
      or: ({ terms, minimum }) => {
        const tests = terms.map(compileTerm);
        return (row, scope) => atLeast(minimum, tests, (test) => test(row, scope));
      },
      not: ({ term }) => {
        const test = compileTerm(term);
        return (row, scope) => !test(row, scope);
      },
      named: ({ name, path, term }) => {
        const test = this.compileMemoized(term, path);
        return (_row, scope) => {
          const namedRow = scope.rowNamed(name);
          return namedRow.path === path && test(namedRow, scope);
        };
      },
      nested: ({ path, term }) => this.atLeastRows(1, { path, term }),
      count: ({ minimum, path, term }) => this.atLeastRows(minimum, { path, term }),
      rows: (rows) => quantityTest(rows, this),
      compare: (compare) => this.comparisonOf(compare).test,
      constant: withoutRelations,
      ids: withoutRelations,
      exists: withoutRelations,
      terms: withoutRelations,
      range: withoutRelations,
      text: withoutRelations,
      pattern: withoutRelations,
      native: withoutRelations,
    });
  }

  /** Such a set has no order and no `distinct`, so it reads neither its pointer nor its time zone. */
  private atLeastRows(min: number, source: RowSource<Condition>): RowTest {
    const set = { members: [source] };
    return quantityTest(
      { kind: 'rows', pointer: '', set, quantity: { min }, timeZone: 'UTC' },
      this,
    );
  }
}

function isCorrelated(node: Condition): boolean {
  return freeNames(node).size > 0;
}
