import type { CheckedReference, CompareCondition, EmitContext, Field } from '@harvestql/core';
import { referenceNumber, referencePeriod } from '@harvestql/core/reading';
import { boundOf, byPath, valuesOf, type Comparable, type Values } from './comparables.js';
import type { Row, RowTest } from './row.js';

export type Side = keyof CompareCondition['references'];

/** What one value of a reference stands for. Both ends are included. */
export interface Span {
  readonly low: Comparable;
  readonly high: Comparable;
}

export interface Comparison {
  readonly values: Values;
  readonly ends: readonly {
    readonly side: Side;
    readonly name: string;
    readonly spans: (named: Row) => readonly Span[];
  }[];
  readonly test: RowTest;
}

const HOLDS: Record<Side, (value: Comparable, span: Span) => boolean> = {
  eq: (value, { low, high }) => value >= low && value <= high,
  gt: (value, { high }) => value > high,
  gte: (value, { low }) => value >= low,
  lt: (value, { low }) => value < low,
  lte: (value, { high }) => value <= high,
};

export function toComparison(node: CompareCondition, context: EmitContext): Comparison {
  const values = valuesOf(node.field, node.pointer, context);
  const ends = Object.entries(node.references).map(([side, reference]) => ({
    side: side as Side,
    name: reference.name,
    spans: byPath(reference.fields, (field) => {
      const [read, spanOf] = [
        valuesOf(field, reference.pointer, context),
        spanner(reference, field, node),
      ];
      const spansOf = (named: Row): Span[] => read(named).map(spanOf);
      return (named) => named.once(spansOf, spansOf);
    }),
  }));
  const bounds = Object.entries({ ...node.bounds }).map(([side, written]) => {
    const bound = boundOf(node.field, written) as Comparable;
    return (value: Comparable) => HOLDS[side as Side](value, { low: bound, high: bound });
  });
  const test: RowTest = (row, scope) =>
    values(row).some(
      (value) =>
        bounds.every((isWithin) => isWithin(value)) &&
        ends.every(({ side, name, spans }) =>
          spans(scope.named.get(name) as Row).some((span) => {
            scope.step();
            return HOLDS[side](value, span);
          }),
        ),
    );
  return { values, ends, test };
}

function spanner(
  reference: CheckedReference,
  field: Field,
  { field: tested, timeZone }: CompareCondition,
): (value: Comparable) => Span {
  if (field.type === 'date') {
    const periodOf = referencePeriod(reference, field, tested, timeZone);
    return (value) => {
      const { start, end } = periodOf(value as number);
      return { low: start, high: end - 1 };
    };
  }
  const compute = referenceNumber(reference);
  return (value) => {
    const result = typeof value === 'string' ? value : compute(value);
    return { low: result, high: result };
  };
}
