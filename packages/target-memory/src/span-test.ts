import type { Bounds, Leaf, RangeCondition, Scalar, TermsCondition } from '@harvestql/core';
import { indexedValue } from '@harvestql/core/reading';
import { dateReader, readDate } from '@harvestql/date-formats';
import { undecidable, unreadable } from './undecidable.js';

type Point = number | bigint;
type SpanLeaf = TermsCondition | RangeCondition;

interface End {
  readonly at: Point;
  readonly isOpen: boolean;
}
type Span = readonly [from: End, to: End];

/** Tests the values of a range type: one passes if it has a point in common with the query. */
export function spanTest(leaf: SpanLeaf): (values: readonly unknown[]) => boolean {
  const { field } = leaf;
  const isWhole = field.type !== 'number' || field.precision?.startsWith('int') === true;
  const readInstant = dateReader(field.dateFormat);
  function point(value: unknown, isBound: boolean): Point {
    const scalar = value instanceof Date ? value.toISOString() : (value as Scalar);
    const read =
      field.type !== 'date'
        ? indexedValue(field, scalar)
        : isBound
          ? Date.parse(String(scalar))
          : readInstant?.(scalar);
    if (typeof read === 'number' || typeof read === 'bigint') return read;
    throw unreadable(leaf, field.mappedAs ?? field.type);
  }
  function spanOf(
    { gt, gte, lt, lte }: Bounds,
    read: (value: unknown, roundsUp: boolean) => Point,
  ): Span {
    const end = (open: unknown, closed: unknown, sign: 1 | -1): End => {
      const value = open ?? closed ?? undefined;
      if (value === undefined) return { at: -sign * Infinity, isOpen: false };
      const isOpen = value === open;
      const at = read(value, isOpen === (sign === 1));
      return isOpen && isWhole ? { at: BigInt(at) + BigInt(sign), isOpen: false } : { at, isOpen };
    };
    return [end(gt, gte, 1), end(lt, lte, -1)];
  }
  const asked =
    leaf.kind === 'range'
      ? [leaf.bounds]
      : leaf.values.map((value) => ({ gte: value, lte: value }) as Bounds);
  const wanted = asked.map((bounds) => spanOf(bounds, (value) => point(value, true)));
  const passes = (span: Span): boolean => wanted.some((other) => meet(span, other));

  return (values) => {
    const written = values.map((value) => boundsOf(value, leaf));
    const result = written.some((bounds) =>
      passes(
        typeof bounds === 'string'
          ? block(bounds, point)
          : spanOf(bounds, (value) => point(value, false)),
      ),
    );
    if (field.type !== 'date') return result;
    const rounded = (value: unknown, roundsUp: boolean): Point =>
      Number(point(value, false)) + (roundsUp ? restOfUnit(value, leaf) : 0);
    if (written.some((bounds) => passes(spanOf(bounds as Bounds, rounded))) === result)
      return result;
    throw undecidable(
      leaf,
      `Engines differ on where a span of ${JSON.stringify(field.path)} ends, since the record leaves out a part of the time.`,
    );
  };
}

function meet([from, to]: Span, [otherFrom, otherTo]: Span): boolean {
  const isInOrder = (low: End, high: End): boolean =>
    low.isOpen || high.isOpen ? low.at < high.at : low.at <= high.at;
  return isInOrder(from, otherTo) && isInOrder(otherFrom, to);
}

function boundsOf(value: unknown, leaf: Extract<Leaf, { field: unknown }>): Bounds | string {
  if (typeof value === 'string' && leaf.field.type === 'ip' && /\/\d+$/.test(value)) return value;
  const isBounds =
    typeof value === 'object' && Object.keys(value ?? {}).every((key) => /^[gl]te?$/.test(key));
  if (isBounds) return value as Bounds;
  throw unreadable(leaf, leaf.field.mappedAs ?? leaf.field.type);
}

function block(cidr: string, point: (value: unknown, isBound: boolean) => Point): Span {
  const [base = '', prefix] = cidr.split('/');
  const mask = (1n << BigInt(Math.max(0, (base.includes(':') ? 128 : 32) - Number(prefix)))) - 1n;
  const address = BigInt(point(base, false));
  return [
    { at: address & ~mask, isOpen: false },
    { at: address | mask, isOpen: false },
  ];
}

/** Elasticsearch 8 moves `gt` and `lte` to the end of the day, hour, minute or second as written. */
function restOfUnit(value: unknown, { field }: SpanLeaf): number {
  const parts = typeof value === 'string' && readDate(value, field.dateFormat)?.parts;
  if (!parts) return 0;
  const { hour, minute, second, fraction } = parts;
  return fraction ? 0 : second ? 999 : minute ? 59_999 : hour ? 3_599_999 : 86_399_999;
}
