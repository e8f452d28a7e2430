import type { EmitContext } from '@harvestql/core';
import { isUnderstood } from '@harvestql/core/reading';
import { relativePath, sourcePathOf } from '@harvestql/core/support';
import { dateReader } from '@harvestql/date-formats';
import { fieldValues, type FieldLeaf } from './field-values.js';
import { nativeTest } from './native-test.js';
import { rangeFieldTest } from './range-field-test.js';
import { valuesAt } from './record-paths.js';
import { textTest } from './text-test.js';
import { patternTest, rangeTest, termsTest, type ValuesTest } from './value-tests.js';

type RowTest = (row: unknown) => boolean;

/** The test of one field of a row. An expression is not one: its expansion holds the tests. */
export function fieldTest(leaf: FieldLeaf, rowPath: string, context: EmitContext): RowTest {
  const reason = whyUndecidable(leaf);
  if (reason !== undefined) {
    context.report({
      code: 'unsupported-by-target',
      pointer: leaf.pointer,
      message: `Only an engine can test ${JSON.stringify(leaf.field.path)} in this way: ${reason}.`,
    });
    return () => false;
  }
  const path = relativePath(sourcePathOf(leaf.field), rowPath);
  if (leaf.kind === 'native') return nativeTest(leaf, path);
  if (leaf.field.spans) {
    const test =
      leaf.kind === 'terms' || leaf.kind === 'range'
        ? rangeFieldTest(leaf)
        : (ranges: unknown[]) => ranges.length > 0;
    return (row) => test(valuesAt(row, path).filter((value) => value !== null));
  }
  const test = valuesTest(leaf);
  return (row) => test(fieldValues(row, path, leaf));
}

function valuesTest(leaf: Exclude<FieldLeaf, { kind: 'native' }>): ValuesTest {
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

function whyUndecidable(leaf: FieldLeaf): string | undefined {
  const { derivedFrom, analyzer, type, mappedAs, dateFormat } = leaf.field;
  if (derivedFrom !== undefined) return `its values depend on ${derivedFrom}`;
  if (leaf.field.dropsMalformed && (type === 'geo' || type === 'unknown')) {
    return 'its values depend on ignore_malformed';
  }
  if (leaf.kind === 'exists' || leaf.kind === 'native') return undefined;
  if (!isUnderstood(leaf.field)) return `it is analysed by ${JSON.stringify(analyzer)}`;
  if (type === 'unknown' && mappedAs !== undefined) return `its type is ${mappedAs}`;
  if (type === 'date' && !dateReader(dateFormat)) return `its date format is ${dateFormat}`;
  if (leaf.kind !== 'text' || leaf.search.mode !== 'phrase' || !leaf.search.slop) return undefined;
  const repeats = new Set(leaf.words).size < leaf.words.length;
  return repeats ? 'the phrase has a slop and repeats a word' : undefined;
}
