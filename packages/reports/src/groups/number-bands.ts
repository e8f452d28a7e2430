import type { Field } from '@harvestql/core';
import { shortestDecimal, storedValue } from '../access/field-values.js';
import type { Bands } from './bands.js';

const MOST_PLACES = 15;
/** Below this, products of whole numbers are exact in a double, with room to spare. */
const SAFE = 2 ** 50;

/**
 * Bands of equal width, with their edges in decimal. In binary, 0.3 / 0.1 is 2.9999999999999996,
 * which would put 0.3 into the band that starts at 0.2. So a width of 0.1 is held as 1 step of 1/10,
 * and the edge of band 3 is worked out as 3 × 1 / 10, which is just the double that `0.3` reads as.
 */
export function widthBands(field: Field, width: number): Bands {
  const places = decimalPlaces(width);
  const scale = 10 ** places;
  const steps = Math.round(width * scale);
  // Adding 0 turns -0 into 0.
  const edge = (index: number): number => (index * steps) / scale + 0;

  function indexOf(stored: number): number | undefined {
    const value = shortestDecimal(field, stored);
    const estimate = Math.floor(value / width);
    if (!(Math.abs(estimate * steps) < SAFE)) return undefined;
    if (value < edge(estimate)) return estimate - 1;
    return value >= edge(estimate + 1) ? estimate + 1 : estimate;
  }

  /** The same in big integers. The key of a long integer is its digits, if a double would lose some. */
  function keyOfLarge(value: bigint | number): string | number {
    const start = floorDivide(scaledUp(value, places), BigInt(steps)) * BigInt(steps);
    const key = Number(`${start}e-${places}`);
    if (typeof value === 'number' || Math.abs(key) < 2 ** 53) return key;
    const digits = String(start);
    return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }

  return {
    indexOf,
    keyOf(value) {
      if (typeof value === 'bigint') return keyOfLarge(value);
      const index = indexOf(value as number);
      return index === undefined
        ? keyOfLarge(shortestDecimal(field, value as number))
        : edge(index);
    },
    start(index) {
      if (field.precision?.includes('int')) return Math.ceil(edge(index)) + 0;
      const stored = storedValue(field, edge(index)) as number;
      return shortestDecimal(field, stored) === edge(index) ? stored : undefined;
    },
  };
}

function decimalPlaces(number: number): number {
  let places = 0;
  while (places < MOST_PLACES && Number(number.toFixed(places)) !== number) places++;
  return places;
}

/** The value times 10^places, rounded down. */
function scaledUp(value: bigint | number, places: number): bigint {
  if (typeof value === 'bigint') return value * 10n ** BigInt(places);
  const [mantissa = '', exponent = '0'] = value.toExponential().split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  const digits = BigInt(whole + fraction);
  const shift = Number(exponent) - fraction.length + places;
  return shift < 0 ? floorDivide(digits, 10n ** BigInt(-shift)) : digits * 10n ** BigInt(shift);
}

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}
