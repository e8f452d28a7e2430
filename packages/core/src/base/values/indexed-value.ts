import type { Scalar } from '../condition/draft.js';
import type { Field } from '../query/field.js';
import { normalized } from '../filters/text-filters.js';
import { addressNumber } from './addresses.js';
import { integerPart, isDecimal } from './number-literal.js';
import { fitsInteger, toHalf } from './numbers.js';

/**
 * A value as an index holds it, in a form that can be compared: numbers cut to the field's
 * precision, and addresses as numbers. Gives nothing for a value that an index would refuse.
 * Dates depend on the field's format, and are not read here.
 */
export function indexedValue(field: Field, value: Scalar): Scalar | bigint | undefined {
  const text = String(value);
  switch (field.type) {
    case 'number':
      return isDecimal(text.trim()) ? indexedNumber(field, text.trim()) : undefined;
    case 'boolean':
      return text === 'true' || (text === 'false' || text === '' ? false : undefined);
    case 'ip':
      return addressNumber(text);
    case 'keyword':
      return normalized(field, text);
    case 'text':
    case 'date':
    case 'geo':
    case 'object':
    case 'nested':
    case 'unknown':
      return text;
  }
}

/** Whether an index with ignore_malformed leaves a value out. Dates are not read here. */
export function isMalformed(field: Field, value: Scalar): boolean {
  const indexed = indexedValue(field, value);
  if (indexed === undefined || field.type !== 'number') return indexed === undefined;
  const isStrict = field.dropsMalformed === 'strictly';
  if (isStrict && typeof value === 'string') return true;
  if (typeof indexed === 'number') return !Number.isFinite(indexed);
  const whole = isStrict ? value : String(indexed);
  return !fitsInteger(whole, field);
}

function indexedNumber({ precision, scale }: Field, decimal: string): number | bigint {
  const number = Number(decimal);
  if (scale) return Math.round(number * scale);
  if (precision === 'float16') return toHalf(number);
  if (precision === 'float32') return Math.fround(number);
  if (!precision?.includes('int')) return number;
  // Indexing cuts a fraction off, towards zero.
  const { floor, isWhole } = integerPart(decimal);
  return floor < 0n && !isWhole ? floor + 1n : floor;
}
