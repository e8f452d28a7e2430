import {
  nodesOf,
  visit,
  type CompareCondition,
  type Condition,
  type EmitContext,
} from '@harvestql/core';
import { toTest } from '../to-test.js';
import { toComparison, type Comparison } from './comparison.js';
import { hasRelations, isSettled } from './free-names.js';
import { limitsOf } from './limits.js';
import { rowsTest, type Compiling } from './row-sets.js';
import type { Row, RowTest } from './row.js';

const SEARCHES: readonly Condition['kind'][] = ['rows', 'nested', 'count'];

export interface RelatedTests extends Compiling {
  /** The test of a part that stands in a row of the path. */
  compile(node: Condition, path: string): RowTest;
}

/** The test of a condition that orders, names or compares rows. */
export function toRelatedTest(condition: Condition, context: EmitContext): RowTest {
  return relatedTests(context).compile(condition, '');
}

export function relatedTests(context: EmitContext): RelatedTests {
  const comparisons = new Map<CompareCondition, Comparison>();
  const tests = new Map<Condition, Map<string, RowTest>>();

  function comparisonOf(node: CompareCondition): Comparison {
    const comparison = comparisons.get(node) ?? toComparison(node, context);
    comparisons.set(node, comparison);
    return comparison;
  }

  const compiling: Compiling = {
    context,
    filtersOf: (whole, path, subject) =>
      (whole.kind === 'and' ? whole.terms : [whole]).map((term) => {
        const { own, current } = subject;
        const test = current ? remembered(term, path) : compile(term, path);
        const ofRow: RowTest = (row, scope) => {
          if (own !== undefined) scope.named.set(own, row);
          return test(current ? scope.record : row, scope);
        };
        const searches = nodesOf(term).some(({ kind }) => SEARCHES.includes(kind));
        return {
          isSettled: isSettled(term, own),
          limits: limitsOf(term, subject, comparisonOf),
          test: searches ? (row, scope) => scope.descend(ofRow, row) : ofRow,
        };
      }),
  };

  /** What no outer row changes is worked out once for each row, however often it is asked. */
  function remembered(node: Condition, path: string): RowTest {
    const test = compile(node, path);
    return isSettled(node) ? (row, scope) => row.once(test, () => test(row, scope)) : test;
  }

  /** `every` asks for its rows twice, which must not double the work at each level. */
  function compile(node: Condition, path: string): RowTest {
    const byPath = tests.get(node) ?? new Map<string, RowTest>();
    const test = byPath.get(path) ?? compileAnew(node, path);
    tests.set(node, byPath.set(path, test));
    return test;
  }

  function compileAnew(node: Condition, path: string): RowTest {
    const plain = (): RowTest => {
      const test = toTest(node, path, context);
      return ({ source }, { id }) => test(source, id);
    };
    if (!hasRelations(node)) return plain();
    const part = (term: Condition): RowTest => (isSettled(node) ? compile : remembered)(term, path);
    const atLeast = (min: number, source: { path: string; term: Condition }): RowTest => {
      const set = { members: [{ path: source.path, term: source.term }] };
      return rowsTest(
        { kind: 'rows', pointer: '', set, quantity: { min }, timeZone: 'UTC' },
        compiling,
      );
    };
    return visit<Condition, RowTest>(node, {
      and({ terms }) {
        const parts = terms.map(part);
        return (row, scope) => parts.every((test) => test(row, scope));
      },
      or({ terms, minimum }) {
        const parts = terms.map(part);
        return (row, scope) => {
          let missing = minimum;
          return parts.some((test) => test(row, scope) && --missing === 0);
        };
      },
      not({ term }) {
        const test = part(term);
        return (row, scope) => !test(row, scope);
      },
      named({ name, path: own, term }) {
        const test = remembered(term, own);
        return (_row, scope) => {
          const named = scope.named.get(name) as Row;
          return named.path === own && test(named, scope);
        };
      },
      nested: (nested) => atLeast(1, nested),
      count: (count) => atLeast(count.minimum, count),
      rows: (rows) => rowsTest(rows, compiling),
      compare: (compare) => comparisonOf(compare).test,
      constant: plain,
      ids: plain,
      exists: plain,
      terms: plain,
      range: plain,
      text: plain,
      pattern: plain,
      native: plain,
    });
  }

  return { ...compiling, compile };
}
