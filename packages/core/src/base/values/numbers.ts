import type { Scalar } from '../condition/draft.js';
import { quote } from '../support/wording.js';
import type { Precision } from '../query/field-storage.js';
import type { Field } from '../query/field.js';
import { integerPart, isDecimal, type IntegerPart } from './number-literal.js';
import { BadValue } from '../diagnostics/bad-value.js';
import { Bound, isLower, wrongType, type ValueType } from './value-type.js';

/** The number as written; text is kept as text so that no digit is lost. */
function readDecimal(value: Scalar, field: Field): number | string {
  if (typeof value === 'number') return value + 0;
  if (typeof value === 'string' && isDecimal(value.trim())) return value.trim();
  const hint = /^[-\d.,\s]+$/.test(String(value)) ? 'Write it like 1234.5.' : undefined;
  throw wrongType(value, field, 'numbers', hint);
}

export function compareDecimals(left: number | string, right: number | string): number {
  const difference = Number(left) - Number(right);
  if (difference || (typeof left === 'number' && typeof right === 'number')) return difference;
  return Number(integerPart(String(left)).floor - integerPart(String(right)).floor);
}

const isBackwards: ValueType['isBackwards'] = (from, to, field) =>
  compareDecimals(readDecimal(from, field), readDecimal(to, field)) > 0;

function integers(min: bigint, max: bigint): ValueType {
  const [low, high] = [Number(min), Number(max)];
  const isPlain = (value: Scalar): value is number =>
    Number.isSafeInteger(value) && (value as number) >= low && (value as number) <= high;
  const split = (value: Scalar, field: Field): IntegerPart =>
    integerPart(String(readDecimal(value, field)));
  return {
    equal(value, field) {
      if (isPlain(value)) return value + 0;
      const { floor, isWhole } = split(value, field);
      return isWhole && floor >= min && floor <= max ? toJson(floor) : undefined;
    },
    bound(side, value, field) {
      if (isPlain(value)) return new Bound(side, value + 0);
      const { floor, isWhole } = split(value, field);
      // Inclusive, since OpenSearch finds nothing below the largest unsigned_long with `lt`.
      const isExcluded = side === 'gt' || side === 'lt';
      const lower = isLower(side);
      const step = lower ? Number(isExcluded || !isWhole) : -Number(isExcluded && isWhole);
      const nearest = floor + BigInt(step);
      if (nearest < min) return lower;
      if (nearest > max) return !lower;
      return new Bound(lower ? 'gte' : 'lte', toJson(nearest));
    },
    isBackwards,
  };
}

function toJson(integer: bigint): number | string {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);
}

function floats(round: (value: number, field: Field) => number): ValueType {
  const read = (value: Scalar, field: Field): number =>
    round(Number(readDecimal(value, field)), field) + 0;
  return {
    equal(value, field) {
      const number = read(value, field);
      return Number.isFinite(number) ? number : undefined;
    },
    bound(side, value, field) {
      const number = read(value, field);
      return Number.isFinite(number) ? new Bound(side, number) : number < 0 === isLower(side);
    },
    isBackwards,
  };
}

/** Engines round a bound to single precision themselves, so it can stay as it was written. */
function toSingle(value: number): number {
  const single = Math.fround(value);
  return Number.isFinite(single) && single !== 0 ? value : single;
}

/** Engines do not round a bound to half precision, so `gte 0.1` would miss a stored 0.1. */
export function toHalf(value: number): number {
  const size = Math.abs(Math.fround(value));
  if (size >= 65520) return value * Infinity;
  const step = 2 ** (Math.max(Math.floor(Math.log2(size)), -14) - 10);
  const steps = size / step;
  const nearest = steps % 1 === 0.5 ? 2 * Math.round(steps / 2) : Math.round(steps);
  return Math.sign(value) * nearest * step;
}

function onScale(value: number, field: Field): number {
  const steps = value * (field.scale ?? 1);
  if (Math.abs(steps) >= 2 ** 63) return value * Infinity;
  if (Number.isInteger(Number(steps.toPrecision(15)))) return value;
  throw new BadValue({
    code: 'invalid-value',
    message: `The field ${quote(field.path)} is indexed in steps of ${1 / (field.scale ?? 1)}, and ${value} lies between two.`,
    hint: 'The index cannot tell which side of it a record is on. Use a whole number of steps.',
  });
}

const signed = (bits: bigint): ValueType => integers(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const doubles = floats((value) => value);
const scaled = floats(onScale);
const BY_PRECISION = new Map<Precision | undefined, ValueType>([
  ['int8', signed(8n)],
  ['int16', signed(16n)],
  ['int32', signed(32n)],
  ['int64', signed(64n)],
  ['uint64', integers(0n, 2n ** 64n - 1n)],
  ['float16', floats(toHalf)],
  ['float32', floats(toSingle)],
]);

export function numberType(field: Field): ValueType {
  return field.scale ? scaled : (BY_PRECISION.get(field.precision) ?? doubles);
}

export function fitsInteger(value: Scalar, { precision }: Field): boolean {
  const { floor, isWhole } = integerPart(String(value));
  const size = 2n ** BigInt(precision?.replace(/\D/g, '') ?? 64);
  const min = precision === 'uint64' ? 0n : -size / 2n;
  return isWhole && floor >= min && floor < min + size;
}
