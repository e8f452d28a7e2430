import type { Scalar } from '../../../base/condition/draft.js';
import type { Field } from '../../../base/query/field.js';
import { quote } from '../../../base/support/wording.js';
import { addressNumber } from '../../../base/values/addresses.js';
import { isDecimal } from '../../../base/values/number-literal.js';
import { isRelativeDate } from '../../../base/values/period.js';
import { BadValue } from '../../../base/diagnostics/bad-value.js';
import { warnOnce, type Site } from './site.js';

const ISO_DATE = /^\d{4}(?:-\d\d(?:-\d\d(?:[T ]\d.*|Z|[+-][\d:]+)?)?)?$/i;
const OTHER_DATE =
  /^(?:\d\d?([/.-])\d\d?\1\d{4}|\d\d?\/\d\d?\/\d\d|\d{4}([/.-])\d\d?\2\d\d?)(?:[T ]\d.*)?$/;

const isDate = (text: string): boolean =>
  ISO_DATE.test(text) || OTHER_DATE.test(text) || isRelativeDate(text);
const isAddress = (text: string): boolean => addressNumber(text) !== undefined;

/** The sub-field of text or a keyword that has the type of the bounds, or else the field. */
export function orderedField(field: Field, ends: readonly (Scalar | undefined)[]): Field {
  const { asNumber, asDate, asAddress } = field;
  if (!asNumber && !asDate && !asAddress) return field;
  const texts = ends.flatMap((end) => (end === undefined ? [] : String(end).trim()));
  if (asNumber && texts.every(isDecimal)) return asNumber;
  if (asDate && texts.every(isDate)) return asDate;
  return asAddress && texts.every(isAddress) ? asAddress : field;
}

/** A keyword orders its values as text, whatever a bound looks like. */
export function checkTextBound(field: Field, bound: Scalar, site: Site): void {
  const text = String(bound).trim();
  const subject = `The field ${quote(field.path)} is a keyword, and compares as text`;
  if (isRelativeDate(text)) {
    throw new BadValue({
      code: 'wrong-field-type',
      message: `${subject}, so the relative date ${quote(text)} has no meaning on it.`,
      hint: 'Map it as a date, or give it a sub-field of that type.',
    });
  }
  const isOtherDate = OTHER_DATE.test(text) && !ISO_DATE.test(text);
  if (!isDecimal(text) && !isOtherDate) return;
  const [kind, example] = isOtherDate
    ? ['date', '"02/01/2020" comes before "15/06/1998"']
    : ['number', '"100" comes before "9"'];
  warnOnce(site, `${kind} ${field.path}`, {
    code: 'compared-as-text',
    message: `${subject}, not as a ${kind}: ${example}.`,
    hint: `Map it as a ${kind}, or give it a sub-field of that type.`,
  });
}

/** A column of long integers that no integer type can hold is ordered as doubles. */
export function checkPartBound({ part, precision, sourcePath }: Field, bound: Scalar): void {
  if (!part || precision !== 'float64' || Math.abs(Number(bound)) < 2 ** 53) return;
  throw new BadValue({
    code: 'invalid-value',
    message: `The numbers of ${quote(sourcePath)} are compared to 15 digits, which cannot tell those near this bound apart.`,
    hint: 'Test them for equality, in quotes.',
  });
}
