import type { Condition, EmitContext } from '@harvestql/core';
import { fieldTest } from './field-test.js';
import { relativePath, rowsAt } from './record-values.js';
import { undecidable } from './undecidable.js';

type Test = (row: unknown, id: string | undefined) => boolean;

export function toTest(node: Condition, rowPath: string, context: EmitContext): Test {
  switch (node.kind) {
    case 'and':
    case 'or': {
      const tests = node.terms.map((term) => toTest(term, rowPath, context));
      if (node.kind === 'and') return (row, id) => tests.every((test) => test(row, id));
      return (row, id) => {
        let missing = node.minimum;
        return tests.some((test) => test(row, id) && --missing === 0);
      };
    }
    case 'not': {
      const test = toTest(node.term, rowPath, context);
      return (row, id) => !test(row, id);
    }
    case 'nested': {
      const test = toTest(node.term, node.path, context);
      const path = relativePath(node.path, rowPath);
      return (row, id) => rowsAt(row, path).some((inner) => test(inner, id));
    }
    case 'constant':
      return () => node.value;
    case 'ids': {
      const ids = new Set(node.ids.map(String));
      return (_row, id) => {
        if (id === undefined) throw undecidable(node, 'The query tests ids, and none was given.');
        return ids.has(id);
      };
    }
    case 'text':
      return node.search.mode === 'expression'
        ? toTest(node.search.expansion, rowPath, context)
        : fieldTest(node, rowPath, context);
    default:
      return fieldTest(node, rowPath, context);
  }
}
