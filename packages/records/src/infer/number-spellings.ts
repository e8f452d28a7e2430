import type { ReadingOptions } from '../record-set.js';

export type DecimalMark = NonNullable<ReadingOptions['decimal']>;

/** Worth trying under each mark. */
export const NUMBER_LIKE = /^[-+−]?[\d.,][\d.,'’ \u00a0\u202f]*(?:[eE][-+]?\d+)?$/;

const SPELLINGS = { point: spelling('\\.', ','), comma: spelling(',', '\\.') };

/** A plain space parts thousands only before a fraction: 123 456 789 is more often a code. */
function spelling(mark: string, thousands: string): RegExp {
  const grouped = (by: string): string => `[1-9]\\d{0,2}(?:${by}\\d{3})+`;
  const whole = `\\d*|${grouped(`[${thousands}'’\\u00a0\\u202f]`)}|${grouped(' ')}(?=${mark})`;
  return new RegExp(`^([-+−]?)(${whole})(?:${mark}(\\d+))?([eE][-+]?\\d+)?$`);
}

/** The number as an index reads it, with the digits that were written. */
export function readSpelledNumber(text: string, mark: DecimalMark): string | undefined {
  const [, sign, whole, fraction, exponent = ''] = SPELLINGS[mark].exec(text) ?? [];
  if (!whole && (fraction === undefined || (mark === 'comma' && exponent))) return undefined;
  const digits = `${whole?.replace(/\D/g, '')}${fraction === undefined ? '' : `.${fraction}`}`;
  // Engines keep -0 apart from 0.
  const isNegative = (sign === '-' || sign === '−') && /[1-9]/.test(digits);
  return `${isNegative ? '-' : sign === '+' ? sign : ''}${digits}${exponent}`;
}
