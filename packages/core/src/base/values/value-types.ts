import type { Bounds, Scalar } from '../condition/draft.js';
import { quote } from '../support/wording.js';
import type { Field } from '../query/field.js';
import { addresses } from './addresses.js';
import { dates } from './dates.js';
import { keywords } from './keywords.js';
import { isLongNumber } from './number-literal.js';
import { compareDecimals, numberType } from './numbers.js';
import { BadValue } from '../diagnostics/bad-value.js';
import { Bound, wrongType, type ValueType } from './value-type.js';

const booleans: ValueType = {
  equal(value, field) {
    if (typeof value === 'boolean') return value;
    const word = String(value).toLowerCase();
    if (word === 'true' || word === 'false') return word === 'true';
    throw wrongType(value, field, 'booleans', 'Write true or false.');
  },
  bound(_side, _value, field) {
    const message = `The field ${quote(field.path)} holds booleans, which have no order.`;
    throw new BadValue({ code: 'wrong-field-type', message });
  },
  isBackwards: () => false,
};

const asWritten: ValueType = {
  equal: (value) => value,
  bound: (side, value) => new Bound(side, value as string | number),
  isBackwards: (from, to) =>
    isNumeric(from) && isNumeric(to) && compareDecimals(from as number, to as number) > 0,
};

function isNumeric(value: Scalar): boolean {
  return typeof value === 'number' || (typeof value === 'string' && isLongNumber(value));
}

export function valueTypeOf(field: Field): ValueType {
  switch (field.type) {
    case 'keyword':
      return keywords;
    case 'number':
      return numberType(field);
    case 'boolean':
      return booleans;
    case 'date':
      return dates;
    case 'ip':
      return addresses;
    case 'text':
    case 'geo':
    case 'object':
    case 'nested':
    case 'unknown':
      return asWritten;
  }
}

export function isUnmapped(field: Field): boolean {
  return field.type === 'unknown' && field.mappedAs === undefined;
}

/** Without a mapping, a string given as a bound is a date. */
export function boundTypeOf(field: Field, bounds: Bounds): ValueType {
  if (!isUnmapped(field)) return valueTypeOf(field);
  const ends = Object.values<Scalar | undefined>({ ...bounds }).filter((end) => end !== undefined);
  if (ends.every(isNumeric)) return asWritten;
  if (!ends.some(isNumeric)) return dates;
  throw new BadValue({
    code: 'invalid-value',
    message: 'One end of this range is a number and the other a date.',
    hint: 'Without a mapping, text is read as a date. Write both ends alike.',
  });
}
