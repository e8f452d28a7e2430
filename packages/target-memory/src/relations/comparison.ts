import type { CheckedReference, CompareCondition, EmitContext, Field } from '@harvestql/core';
import { indexedValue, referenceNumber, referencePeriod } from '@harvestql/core/reading';
import { boundOf, byPath, valuesOf, type Comparable, type Values } from './comparables.js';
import { fineSpan, hasFineDates } from './fine-dates.js';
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
  const referred = Object.values(node.references).flatMap(({ fields }) => fields);
  const isFine = hasFineDates([node.field, ...referred]);
  const values = valuesOf(node.field, node.pointer, context, isFine);
  const ends = Object.entries(node.references).map(([side, reference]) => ({
    side: side as Side,
    name: reference.name,
    spans: byPath(reference.fields, (field) => {
      const [read, spanOf] = [
        valuesOf(asValueFor(node.field, field), reference.pointer, context, isFine),
        spanner(reference, field, node),
      ];
      const spansOf = (named: Row): Span[] => read(named).map(spanOf);
      return (named) => named.once(spansOf, spansOf);
    }),
  }));
  // A written end means what it does in any range: it meets the number as the index keeps it.
  const indexed = (value: Comparable): Comparable =>
    node.field.type === 'number' ? (indexedValue(node.field, String(value)) as Comparable) : value;
  const bounds = Object.entries({ ...node.bounds }).map(([side, written]) => {
    const bound = indexed(boundOf(node.field, written, isFine) as Comparable);
    return (value: Comparable) => HOLDS[side as Side](indexed(value), { low: bound, high: bound });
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

/** A referred text passes through the tested field's normalizer, as a written one would. */
function asValueFor({ analyzer, analysis }: Field, referred: Field): Field {
  return analyzer === referred.analyzer ? referred : { ...referred, analyzer, analysis };
}

function spanner(
  reference: CheckedReference,
  field: Field,
  { field: tested, timeZone }: CompareCondition,
): (value: Comparable) => Span {
  if (field.type === 'date') {
    const periodOf = referencePeriod(reference, field, tested, timeZone);
    return (value) => {
      if (typeof value === 'bigint') return fineSpan(value, periodOf);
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
