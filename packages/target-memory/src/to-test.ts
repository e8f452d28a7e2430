import { visit, type Condition, type EmitContext } from '@harvestql/core';
import { relativePath } from '@harvestql/core/support';
import { atLeast } from './at-least.js';
import { fieldTest } from './field-test.js';
import type { FieldLeaf } from './field-values.js';
import { rowsAt } from './record-paths.js';
import { undecidable } from './undecidable.js';

type Test = (row: unknown, id: string | undefined) => boolean;

/** The test of a condition in which each row is tested by itself. */
export function toTest(node: Condition, rowPath: string, context: EmitContext): Test {
  const testOf = (term: Condition): Test => toTest(term, rowPath, context);
  const ofField = (leaf: FieldLeaf): Test => fieldTest(leaf, rowPath, context);
  function atLeastRows(minimum: number, path: string, term: Condition): Test {
    const test = toTest(term, path, context);
    const pathInRow = relativePath(path, rowPath);
    return (row, id) => atLeast(minimum, rowsAt(row, pathInRow), (each) => test(each, id));
  }
  return visit<Condition, Test>(node, {
    and({ terms }) {
      const tests = terms.map(testOf);
      return (row, id) => tests.every((test) => test(row, id));
    },
    or({ terms, minimum }) {
      const tests = terms.map(testOf);
      return (row, id) => atLeast(minimum, tests, (test) => test(row, id));
    },
    not({ term }) {
      const test = testOf(term);
      return (row, id) => !test(row, id);
    },
    nested: ({ path, term }) => atLeastRows(1, path, term),
    count: ({ minimum, path, term }) => atLeastRows(minimum, path, term),
    constant:
      ({ value }) =>
      () =>
        value,
    ids(leaf) {
      const ids = new Set(leaf.ids.map(String));
      return (_row, id) => {
        if (id === undefined) throw undecidable(leaf, 'The query tests ids, and none was given.');
        return ids.has(id);
      };
    },
    text: (leaf) =>
      leaf.search.mode === 'expression' ? testOf(leaf.search.expansion) : ofField(leaf),
    exists: ofField,
    terms: ofField,
    range: ofField,
    pattern: ofField,
    native: ofField,
    named: refuseRelation,
    rows: refuseRelation,
    compare: refuseRelation,
  });
}

function refuseRelation({ kind }: Condition): never {
  throw new Error(`a node of the kind "${kind}" relates rows, and needs the RelationalCompiler.`);
}
