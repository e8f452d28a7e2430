import type { Reference } from '../query/query.js';

type Exact = readonly [digits: bigint, decimals: number];

/**
 * What a reference to a number stands for: multiplied, then added to. A result with a fraction is
 * rounded to 15 significant digits, and an integer stays exact.
 */
export function referenceNumber({
  times,
  plus,
}: Pick<Reference, 'times' | 'plus'>): (value: number | bigint) => number | bigint {
  if (times === undefined && plus === undefined) return (value) => value;
  const [factor, term] = [Number(times ?? 1), Number(plus ?? 0)];
  const isSmall = (size: number): boolean => Math.abs(size) < 1e15;
  return (value) => {
    const product = Number(value) * factor;
    const result = product + term;
    if (!Number.isFinite(result)) return result;
    if (isSmall(product) && isSmall(term) && typeof value === 'number') return rounded(result);
    const [[a, m], [b, n], [c, k]] = [exact(value), exact(times ?? 1), exact(plus ?? 0)];
    const decimals = Math.max(m + n, k);
    const digits = a * b * 10n ** BigInt(decimals - m - n) + c * 10n ** BigInt(decimals - k);
    const one = 10n ** BigInt(decimals);
    return digits % one === 0n ? digits / one : rounded(Number(`${digits}e-${decimals}`));
  };
}

function rounded(value: number): number {
  return Number(value.toPrecision(15));
}

function exact(value: number | bigint | string): Exact {
  // Text with an exponent is read as a number, which keeps the exponent within bounds.
  const text = /e/i.test(String(value)) ? String(Number(value)) : String(value);
  const [, whole = '', fraction = '', exponent = '0'] =
    /^([+-]?\d*)\.?(\d*)(?:e(.+))?$/.exec(text) ?? [];
  const decimals = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return decimals < 0 ? [digits * 10n ** BigInt(-decimals), 0] : [digits, decimals];
}
