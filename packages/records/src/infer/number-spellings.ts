import type { ReadingOptions } from '../record-set.js';

export type DecimalMark = NonNullable<ReadingOptions['decimal']>;

/** Digits with signs, marks and spaces: text that may be a number under one of the decimal marks. */
export const NUMBER_LIKE = /^[-+−]?[\d.,][\d.,'’ \u00a0\u202f]*(?:[eE][-+]?\d+)?$/;

const PATTERNS: Record<DecimalMark, RegExp> = {
  point: numberPattern('\\.', ','),
  comma: numberPattern(',', '\\.'),
};

/** Its groups are the sign, the whole part, the fraction and the exponent. */
function numberPattern(decimalMark: string, thousandsMark: string): RegExp {
  const groupedBy = (separator: string): string => `[1-9]\\d{0,2}(?:${separator}\\d{3})+`;
  const byMark = groupedBy(`[${thousandsMark}'’\\u00a0\\u202f]`);
  // A plain space separates thousands only before a fraction: 123 456 789 is more often a code.
  const bySpace = `${groupedBy(' ')}(?=${decimalMark})`;
  const whole = `\\d*|${byMark}|${bySpace}`;
  return new RegExp(`^([-+−]?)(${whole})(?:${decimalMark}(\\d+))?([eE][-+]?\\d+)?$`);
}

/**
 * Writes a number as an index reads it, and keeps its digits: with a decimal comma, `1.234,50`
 * becomes `1234.50`. Gives nothing if the text is no number under that mark.
 */
export function convertNumber(text: string, mark: DecimalMark): string | undefined {
  const [, sign = '', whole = '', fraction, exponent = ''] = PATTERNS[mark].exec(text) ?? [];
  if (whole === '' && fraction === undefined) return undefined;
  if (whole === '' && mark === 'comma' && exponent !== '') return undefined;
  const digits = whole.replace(/\D/g, '') + (fraction === undefined ? '' : `.${fraction}`);
  return plainSign(sign, digits) + digits + exponent;
}

function plainSign(sign: string, digits: string): string {
  if (sign === '' || sign === '+') return sign;
  // Zero loses its minus, since engines tell -0 from 0.
  return /[1-9]/.test(digits) ? '-' : '';
}
