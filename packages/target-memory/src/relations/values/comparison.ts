import type { CheckedReference, CompareCondition, EmitContext, Field } from '@harvestql/core';
import { indexedValue, referenceNumber, referencePeriod } from '@harvestql/core/reading';
import type { RowTest, Scope } from '../scope.js';
import { holds, type Comparable, type Inequality } from './comparable.js';
import { fieldReader, unionReader, valueParser } from './field-reader.js';
import type { ReadOptions, RowReader } from './field-reader.js';
import { needsNanoseconds, toNanoseconds } from './nanoseconds.js';
import { holdsForSpan, spanOfDate, type Span } from './span.js';

/** A compiled `compare` node. An index uses its parts. */
export interface Comparison {
  /** Of the tested field. */
  readonly valuesOf: RowReader<Comparable>;
  readonly operands: readonly Operand[];
  readonly test: RowTest;
}

/** A reference with its operator. `day in d.day .. d.day + 90d` has two. */
export interface Operand {
  readonly operator: Inequality | 'eq';
  /** Of the referenced row. */
  readonly name: string;
  /** What the values of that row stand for, once they are moved and rounded. */
  readonly spansOf: RowReader<Span>;
}

/** One value of the field must pass every bound and operand. Each operand may use any of its values. */
export function compileComparison(node: CompareCondition, context: EmitContext): Comparison {
  const referenced = Object.values(node.references).flatMap(({ fields }) => fields);
  const inNanoseconds = needsNanoseconds([node.field, ...referenced]);
  const options: ReadOptions = { pointer: node.pointer, context, inNanoseconds };
  const valuesOf = fieldReader(node.field, options);
  const operands = Object.entries(node.references).map(([operator, reference]): Operand => ({
    operator: operator as Operand['operator'],
    name: reference.name,
    spansOf: spanReader(reference, node, { ...options, pointer: reference.pointer }),
  }));
  const boundTests = Object.entries({ ...node.bounds }).map(([operator, bound]) =>
    boundTest(node.field, operator as Inequality, bound, inNanoseconds),
  );
  const test: RowTest = (row, scope) =>
    valuesOf(row).some(
      (value) =>
        boundTests.every((passes) => passes(value)) &&
        operands.every((operand) => passesOperand(value, operand, scope)),
    );
  return { valuesOf, operands, test };
}

function passesOperand(value: Comparable, operand: Operand, scope: Scope): boolean {
  return operand.spansOf(scope.rowNamed(operand.name)).some((span) => {
    scope.countStep();
    return holdsForSpan(value, operand.operator, span);
  });
}

/** A bound that is written out means what it does in any range. The compiler has checked it. */
function boundTest(
  field: Field,
  operator: Inequality,
  written: string | number,
  inNanoseconds: boolean,
): (value: Comparable) => boolean {
  if (field.type === 'date') {
    const milliseconds = Date.parse(String(written));
    const instant = inNanoseconds ? toNanoseconds(milliseconds) : milliseconds;
    return (value) => holds(value, operator, instant);
  }
  const bound = valueParser(field)(written) as Comparable;
  if (field.type !== 'number') return (value) => holds(value, operator, bound);
  // A range meets a number as the index keeps it, which may be rounded.
  const asIndexed = (value: Comparable): Comparable =>
    indexedValue(field, String(value)) as Comparable;
  const indexedBound = asIndexed(bound);
  return (value) => holds(asIndexed(value), operator, indexedBound);
}

function spanReader(
  reference: CheckedReference,
  node: CompareCondition,
  options: ReadOptions,
): RowReader<Span> {
  return unionReader(reference.fields, (field) => {
    const valuesOf = fieldReader(withNormalizerOf(node.field, field), options);
    const toSpan = spanMaker(reference, field, node);
    const spansOf: RowReader<Span> = (row) => valuesOf(row).map(toSpan);
    return (row) => row.once(spansOf, spansOf);
  });
}

/** A referenced text passes through the tested field's normalizer, as a written one would. */
function withNormalizerOf({ analyzer, analysis }: Field, referenced: Field): Field {
  return analyzer === referenced.analyzer ? referenced : { ...referenced, analyzer, analysis };
}

/** Applies the reference's `times`, `plus` and `round` to a value of the field. */
function spanMaker(
  reference: CheckedReference,
  field: Field,
  { field: tested, timeZone }: CompareCondition,
): (value: Comparable) => Span {
  if (field.type === 'date') {
    const periodOf = referencePeriod(reference, field, tested, timeZone);
    return (date) => spanOfDate(date, periodOf);
  }
  const compute = referenceNumber(reference);
  return (value) => {
    const result = typeof value === 'string' ? value : compute(value);
    return { low: result, high: result };
  };
}
