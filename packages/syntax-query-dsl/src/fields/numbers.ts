import type { Bounds, Field } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { upTo } from '../reading/engines.js';
import { scalarOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import { assume } from './unmapped.js';

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const CUTS = 'a fraction is cut off on a field of whole numbers';

/** For a value that is not of its field's type. */
export function unfit({ path, type }: Field, place: Place): undefined {
  if (place.around.lenient) return undefined;
  return place.invalid(`Engines refuse ${quote(place.value)} on ${quote(path)}, a ${type} field.`);
}

/** The number that the engine compares with. Gives nothing if no record can pass. */
export function numberFor(
  field: Field,
  place: Place,
  use: keyof Bounds | 'equal',
): number | string | undefined {
  const value = scalarOf(place);
  if (typeof value === 'boolean' || !DECIMAL.test(String(value))) return unfit(field, place);
  const number = Number(value);
  const read = String(number) === value ? number : value;
  const whole = Math.trunc(number);
  // Above zero, "gt" and "lte" select the same whether or not the fraction is cut.
  const isHarmless = use !== 'equal' && number > 0 === (use === 'gt' || use === 'lte');
  const isCuttable = whole !== number && typeof value === 'number' && !isHarmless;
  if (field.mappedAs === undefined) {
    if (isCuttable && place.on(upTo(2), CUTS)) {
      assume(
        place,
        field,
        'to hold decimals. On whole numbers, Elasticsearch 2 cuts off a fraction',
      );
    }
    if (use !== 'equal' && whole === number && number >= 1900 && number <= 2100) {
      assume(place, field, 'to hold numbers. On a date, versions differ on whether this is a year');
    }
    return read;
  }
  if (field.precision === 'float16' && use !== 'equal' && !isHalf(number)) {
    place.refuse('Versions round this bound differently on a half_float field.');
  }
  const bits = Number(/^int(\d+)$/.exec(field.precision ?? '')?.[1]);
  if (!bits) return read;
  if ((number >= 2 ** (bits - 1) || number < -(2 ** (bits - 1))) && bits < 64) {
    if (place.on(upTo(2), 'a number too large for its field wraps around')) {
      const message = `${value} does not fit ${quote(field.path)}, and version 2 wraps it around to another number.`;
      place.refuse(message, 'Use a number that the field can hold.');
    }
  }
  if (whole !== number && typeof value === 'string') {
    if (!place.around.lenient) place.needs(({ like }) => like > 2, 'a fraction in quotes here');
    else if (use !== 'equal' && place.on(upTo(2), 'a fraction is no whole number'))
      return undefined;
  }
  if (isCuttable && place.on(upTo(2), CUTS)) {
    place.suspect(
      `${quote(field.path)} holds whole numbers, and this version reads ${value} as ${whole}.`,
    );
    return whole + 0;
  }
  if (whole === number || use !== 'equal') return read;
  place.never(`${quote(field.path)} holds whole numbers`);
  return undefined;
}

function isHalf(number: number): boolean {
  return number % 2 ** (Math.max(Math.floor(Math.log2(Math.abs(number))), -14) - 10) === 0;
}
