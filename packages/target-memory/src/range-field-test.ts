import type { Bounds, Field, RangeCondition, Scalar, TermsCondition } from '@harvestql/core';
import { indexedValue } from '@harvestql/core/reading';
import { dateReader, readDate } from '@harvestql/date-formats';
import { undecidable, unreadable } from './undecidable.js';

type RangeLeaf = TermsCondition | RangeCondition;
type Point = number | bigint;
type PointReader = (value: unknown, operator?: keyof Bounds) => Point;

interface Endpoint {
  readonly at: Point;
  readonly isOpen: boolean;
}

interface Range {
  readonly from: Endpoint;
  readonly to: Endpoint;
}

/** Tests a field whose values are ranges. One passes if it has a point in common with the query. */
export function rangeFieldTest(leaf: RangeLeaf): (values: readonly unknown[]) => boolean {
  const { field } = leaf;
  const readBound = pointReader(leaf, (date) => Date.parse(String(date)));
  const readStored = pointReader(leaf, dateReader(field.dateFormat));
  const readRoundedUp: PointReader = (value, operator) => {
    const isRounded = operator === 'gt' || operator === 'lte';
    return Number(readStored(value)) + (isRounded ? restOfLastUnit(value, field) : 0);
  };
  const queried = queriedBounds(leaf).map((bounds) => rangeOfBounds(bounds, field, readBound));

  function passes(stored: readonly (Bounds | string)[], read: PointReader): boolean {
    return stored.some((value) => {
      const range =
        typeof value === 'string' ? rangeOfCidr(value, read) : rangeOfBounds(value, field, read);
      return queried.some((other) => overlap(range, other));
    });
  }

  return (values) => {
    const stored = values.map((value) => checkShape(value, leaf));
    const result = passes(stored, readStored);
    // Elasticsearch 8 reads a stored `lte: "2020-01-01"` as the end of that day. Others do not.
    if (field.type !== 'date' || passes(stored, readRoundedUp) === result) return result;
    throw undecidable(
      leaf,
      `Engines differ on where a span of ${JSON.stringify(field.path)} ends, since the record leaves out a part of the time.`,
    );
  };
}

function queriedBounds(leaf: RangeLeaf): Bounds[] {
  if (leaf.kind === 'range') return [leaf.bounds];
  return leaf.values.map((value) => ({ gte: value, lte: value }) as Bounds);
}

function pointReader(
  leaf: RangeLeaf,
  readInstant: ((date: Scalar) => number | undefined) | undefined,
): PointReader {
  const { field } = leaf;
  return (value) => {
    const scalar = value instanceof Date ? value.toISOString() : (value as Scalar);
    const point = field.type === 'date' ? readInstant?.(scalar) : indexedValue(field, scalar);
    if (typeof point === 'number' || typeof point === 'bigint') return point;
    throw unreadable(leaf, field.mappedAs ?? field.type);
  };
}

/** A stored range is an object of bounds or, for addresses, a block such as `10.0.0.0/8`. */
function checkShape(value: unknown, leaf: RangeLeaf): Bounds | string {
  if (typeof value === 'string' && leaf.field.type === 'ip' && /\/\d+$/.test(value)) return value;
  const isBounds =
    typeof value === 'object' && Object.keys(value ?? {}).every((key) => /^[gl]te?$/.test(key));
  if (isBounds) return value as Bounds;
  throw unreadable(leaf, leaf.field.mappedAs ?? leaf.field.type);
}

function rangeOfBounds(bounds: Bounds, field: Field, read: PointReader): Range {
  const isDiscrete = field.type !== 'number' || field.precision?.startsWith('int') === true;
  function endpoint(operator: keyof Bounds): Endpoint | undefined {
    const value: unknown = bounds[operator];
    if (value === undefined || value === null) return undefined;
    const at = read(value, operator);
    if (operator === 'gte' || operator === 'lte') return closed(at);
    // Among whole values, `gt: 1` is `gte: 2`, and so has nothing in common with `lt: 2`.
    if (isDiscrete) return closed(BigInt(at) + (operator === 'gt' ? 1n : -1n));
    return { at, isOpen: true };
  }
  return {
    from: endpoint('gt') ?? endpoint('gte') ?? closed(-Infinity),
    to: endpoint('lt') ?? endpoint('lte') ?? closed(Infinity),
  };
}

function rangeOfCidr(cidr: string, read: PointReader): Range {
  const [base = '', prefixLength] = cidr.split('/');
  const addressBits = base.includes(':') ? 128 : 32;
  const hostBits = Math.max(0, addressBits - Number(prefixLength));
  const hostMask = (1n << BigInt(hostBits)) - 1n;
  const address = BigInt(read(base));
  return { from: closed(address & ~hostMask), to: closed(address | hostMask) };
}

function closed(at: Point): Endpoint {
  return { at, isOpen: false };
}

function overlap(a: Range, b: Range): boolean {
  const reaches = (from: Endpoint, to: Endpoint): boolean =>
    from.isOpen || to.isOpen ? from.at < to.at : from.at <= to.at;
  return reaches(a.from, b.to) && reaches(b.from, a.to);
}

/** The milliseconds from a date to the end of the day, hour, minute or second that it names. */
function restOfLastUnit(value: unknown, { dateFormat }: Field): number {
  const parts = typeof value === 'string' && readDate(value, dateFormat)?.parts;
  if (!parts || parts.fraction) return 0;
  if (parts.second) return 999;
  if (parts.minute) return 59_999;
  return parts.hour ? 3_599_999 : 86_399_999;
}
