import type { Condition, EmitContext, IdsCondition, Leaf } from '@harvestql/core';
import { dateReader } from './record-dates.js';
import { fieldValues, relativePath, rowsAt, valuesAt } from './record-values.js';
import { textTest } from './text-test.js';
import { undecidable } from './undecidable.js';
import { patternTest, rangeTest, termsTest, type ValuesTest } from './value-tests.js';

type Test = (row: unknown, id: string | undefined) => boolean;
type FieldTest = Exclude<Leaf, IdsCondition>;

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
    default:
      return fieldTest(node, rowPath, context);
  }
}

function fieldTest(leaf: FieldTest, rowPath: string, context: EmitContext): Test {
  const reason = whyUndecidable(leaf);
  if (reason !== undefined) {
    context.report({
      code: 'unsupported-by-target',
      pointer: leaf.pointer,
      message: `Only an engine can test ${JSON.stringify(leaf.field.path)} in this way: ${reason}.`,
    });
    return () => false;
  }
  const path = relativePath(leaf.field.sourcePath ?? leaf.field.path, rowPath);
  if (leaf.kind === 'native') {
    const { memory: test } = leaf.clauses;
    if (typeof test !== 'function') throw new Error('a native clause for it must be a function.');
    // `[lon, lat]` is one point, not two values.
    const isPoint = (list: readonly unknown[]): boolean =>
      leaf.field.type === 'geo' && typeof list[0] === 'number';
    return (row) => test(valuesAt(row, path, isPoint).filter((value) => value !== null));
  }
  if (leaf.kind === 'text' && leaf.search.mode === 'expression') {
    return toTest(leaf.search.expansion, rowPath, context);
  }
  const test = valuesTest(leaf);
  return (row) => test(fieldValues(row, path, leaf));
}

function valuesTest(leaf: Exclude<FieldTest, { kind: 'native' }>): ValuesTest {
  switch (leaf.kind) {
    case 'exists':
      return (values) => values.length > 0;
    case 'terms':
      return termsTest(leaf);
    case 'range':
      return rangeTest(leaf);
    case 'pattern':
      return patternTest(leaf);
    case 'text':
      return textTest(leaf);
  }
}

function whyUndecidable(leaf: FieldTest): string | undefined {
  const { derivedFrom, analyzer, type, mappedAs, dateFormat } = leaf.field;
  if (derivedFrom !== undefined) return `its values depend on ${derivedFrom}`;
  if (leaf.kind === 'exists' || leaf.kind === 'native') return undefined;
  if (analyzer !== undefined) return `it is analysed by ${JSON.stringify(analyzer)}`;
  if (type === 'unknown' && mappedAs !== undefined) return `its type is ${mappedAs}`;
  if (type === 'date' && !dateReader(dateFormat)) return `its date format is ${dateFormat}`;
  if (leaf.kind !== 'text' || leaf.search.mode !== 'phrase' || !leaf.search.slop) return undefined;
  const repeats = new Set(leaf.words).size < leaf.words.length;
  return repeats ? 'the phrase has a slop and repeats a word' : undefined;
}
