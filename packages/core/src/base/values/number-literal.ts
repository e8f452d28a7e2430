const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const PAST_EVERY_INTEGER_TYPE = 2 ** 64;
const MOST_DIGITS = 40;

export interface IntegerPart {
  readonly floor: bigint;
  readonly isWhole: boolean;
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text);
}

/** Exact for every integer that an engine can hold; larger ones are only known to be larger. */
export function integerPart(decimal: string): IntegerPart {
  const [, sign, whole = '', fraction = '', exponent = '0'] = DECIMAL.exec(decimal) ?? [];
  const digits = (whole + fraction).replace(/^0+/, '');
  const point = Math.min(digits.length - fraction.length + Number(exponent), MOST_DIGITS);
  const size = point > 0 ? BigInt(digits.slice(0, point).padEnd(point, '0')) : 0n;
  const isWhole = !/[1-9]/.test(digits.slice(Math.max(point, 0)));
  return { floor: sign === '-' ? -size - (isWhole ? 0n : 1n) : size, isWhole };
}

/** Whether rounding may have made it another value of an integer field. */
export function mayBeRounded(value: number): boolean {
  const size = Math.abs(value);
  return size > Number.MAX_SAFE_INTEGER && size <= PAST_EVERY_INTEGER_TYPE;
}

/**
 * Reads a number as it stands in a query's text. It stays text where a JavaScript number would
 * select other records: 9007199254740993 gives "9007199254740993".
 */
export function readNumberLiteral(literal: string): number | string {
  const value = Number(literal);
  if (!Number.isFinite(value)) return literal;
  if (!Number.isInteger(value)) return value;
  if (Number.isSafeInteger(value)) {
    const isShort = literal.length < 16 && !/e/i.test(literal);
    return isShort || integerPart(literal).isWhole ? value : literal;
  }
  return mayBeRounded(value) || /^-?\d+$/.test(literal) ? literal : value;
}

/** Whether it is the text that `readNumberLiteral` leaves of a number. */
export function isLongNumber(text: string): boolean {
  return isDecimal(text) && typeof readNumberLiteral(text) === 'string';
}
