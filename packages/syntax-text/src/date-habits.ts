import { isoSpellings } from '@harvestql/core/reading';
import { matchAt } from './lexer.js';
import type { Tested } from './param-parts.js';
import type { ParseState } from './parse-state.js';
import { failAt } from './token.js';

// These only find where a date without quotes would end. `isoSpellings` says whether it is one.
const MONTH = String.raw`[a-z]{3,9}\.?`;
const DAY = String.raw`\d{1,2}(?:st|nd|rd|th)?`;
const DATE = [
  String.raw`${DAY}\.?[ /-]?(?:of )?${MONTH},?[ /-]?\d{4}`,
  String.raw`${MONTH}[ /-](?:${DAY},?[ /-])?\d{4}`,
  String.raw`\d{1,4}[/.-]\d{1,2}[/.-]\d{1,4}`,
  String.raw`\d{4}/\d{1,2}`,
].join('|');
const TIME = String.raw` \d{1,2}:\d\d(?::\d\d(?:\.\d{1,9})?)?(?: ?[ap]m)?(?:Z|[+-]\d\d:?\d\d)?`;
const SPELT_DATE = new RegExp(String.raw`(?:${DATE})(?:${TIME})?(?=[\s),\]};]|\.\.|$)`, 'iy');
const KNOWN_FORM = /^(?:\d{4}-\d\d-\d\d|\d{1,2}\/\d{1,2}\/\d+)$/;

/** Operators that read their value by the field's type. A plugin's may take any text. */
const READS_BY_TYPE = /^-?(?:eq|member|one|subset|gte?|lte?|range)$/i;
const COMPARES = /^-?(?:gte?|lte?|range)$/i;

/** `3 April 2003` and `2003/04/03` without quotes, as ISO 8601, where that is all they can mean. */
export function takeSpeltDate(state: ParseState, tested: Tested): string | undefined {
  const { tokens } = state;
  const { start } = tokens.peek();
  const text = matchAt(SPELT_DATE, tokens.source, start);
  if (text === undefined || KNOWN_FORM.test(text)) return undefined;
  const [iso, other] = isoSpellings(text);
  if (iso === undefined || !READS_BY_TYPE.test(tested.operator)) return undefined;
  const span = { start, end: start + text.length };
  const choices = other === undefined ? iso : `${iso} or ${other}`;
  const type = typeOf(state, tested);
  // One word that starts with a digit is text already, and stays so unless it must be a date.
  const isText = /^\d\S*$/.test(text);
  if (other === undefined && (type === 'date' || (type === undefined && !isText))) {
    state.mayBeStored = false;
    tokens.takeMatch(SPELT_DATE, start);
    return iso;
  }
  const hint = `For a date, write: ${choices}. For text, write: "${text}"`;
  if (!isText) throw failAt(span, `"${text}" cannot be read as one value here.`, hint);
  if (type === undefined && !COMPARES.test(tested.operator)) {
    state.warn('read-as-text', span, `"${text}" is read as text, not as a date.`, hint);
  }
  return undefined;
}

/** Whether text such as `1;` was an error as this value, since it must be a number or a date. */
export function refusesText(state: ParseState, tested: Tested): boolean {
  if (!READS_BY_TYPE.test(tested.operator)) return false;
  const type = typeOf(state, tested);
  return type === undefined ? COMPARES.test(tested.operator) : type === 'number' || type === 'date';
}

/** Of several fields, the type that they share. Nothing without a mapping. */
function typeOf({ scope }: ParseState, { id = [] }: Tested): string | undefined {
  const [type, ...others] = new Set([id].flat().map((name) => scope.tested(name)?.type));
  return others.length === 0 ? type : 'mixed';
}
