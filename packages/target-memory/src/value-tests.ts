import type {
  Field,
  PatternCondition,
  RangeCondition,
  Scalar,
  TermsCondition,
} from '@harvestql/core';
import { indexedValue, normalized, regexpMatcher } from '@harvestql/core/reading';
import { dateReader } from '@harvestql/date-formats';
import { inCodePointOrder } from './code-point-order.js';
import { unreadable } from './undecidable.js';

export type ValuesTest = (values: readonly Scalar[]) => boolean;
type Comparable = Scalar | bigint;

export function termsTest(leaf: TermsCondition): ValuesTest {
  const { field } = leaf;
  if (field.type === 'unknown') return unmappedTermsTest(leaf.values);
  const wanted = new Set(leaf.values.map((value) => indexedValue(field, value)));
  const read = valuesReader(leaf, field.type, (value) => indexedValue(field, value));
  return (values) => read(values).some((value) => wanted.has(value));
}

/** Without a mapping, the record's own value shows the type of the field. */
function unmappedTermsTest(listed: readonly Scalar[]): ValuesTest {
  const texts = new Set(listed.map(String));
  const numbers = new Set(listed.map(exactNumber));
  return (values) =>
    values.some((value) =>
      typeof value === 'number' ? numbers.has(exactNumber(value)) : texts.has(String(value)),
    );
}

export function rangeTest(leaf: RangeCondition): ValuesTest {
  const { field, bounds, dates } = leaf;
  const readBound = dates
    ? (value: Scalar) => Date.parse(String(value))
    : orderedValueReader(field);
  const readValue =
    (dates && dateReader(field.dateFormat, Boolean(field.dropsMalformed))) || readBound;
  const kind = dates ? 'a date' : field.type === 'unknown' ? 'a number' : field.type;
  const read = valuesReader(leaf, kind, readValue);
  const [gt, gte, lt, lte] = [bounds.gt, bounds.gte, bounds.lt, bounds.lte].map((bound) =>
    bound === undefined ? undefined : readBound(bound),
  );
  return (values) =>
    read(values).some(
      (value) =>
        (gt === undefined || value > gt) &&
        (gte === undefined || value >= gte) &&
        (lt === undefined || value < lt) &&
        (lte === undefined || value <= lte),
    );
}

export function patternTest({ field, regexp }: PatternCondition): ValuesTest {
  const matches = regexpMatcher(regexp);
  return (values) => values.some((value) => matches(normalized(field, String(value))));
}

function orderedValueReader(field: Field): (value: Scalar) => Comparable | undefined {
  if (field.type === 'unknown') return exactNumber;
  if (field.type === 'keyword') {
    return (value) => inCodePointOrder(normalized(field, String(value)));
  }
  return (value) => indexedValue(field, value);
}

/** A number, or text that spells one. An integer that a double would round becomes a `bigint`. */
function exactNumber(value: Scalar): number | bigint | undefined {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean' || !/^[+-]?\.?\d[\d.e+-]*$/i.test(value)) return undefined;
  const number = Number(value);
  if (/^-?\d+$/.test(value) && !Number.isSafeInteger(number)) return BigInt(value);
  return Number.isNaN(number) ? undefined : number;
}

/** Reads every value first, so that an unreadable one is an error wherever it stands. */
function valuesReader(
  leaf: TermsCondition | RangeCondition,
  kind: string,
  read: (value: Scalar) => Comparable | undefined,
): (values: readonly Scalar[]) => Comparable[] {
  return (values) =>
    values.map((value) => {
      const result = read(value);
      if (result === undefined) throw unreadable(leaf, kind);
      return result;
    });
}
