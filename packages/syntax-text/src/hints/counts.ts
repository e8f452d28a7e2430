import type { ParseState } from '../parse-state.js';
import { failAt, isName, isSign, isWholeNumber, isWord } from '../token.js';
import type { Tokens } from '../tokens.js';

const COUNT_CALL = /^count\s*\(\s*(.+?)\s*\)\s*(>=|<=|==?|>|<)\s*(\d+)/i;

/** `> 1` is `at least 2`. */
export function countFor(sign: string, number: number): string {
  const end = number + (sign === '>' ? 1 : sign === '<' ? -1 : 0);
  return `${sign[0] === '>' ? 'at least' : sign[0] === '<' ? 'at most' : 'exactly'} ${end}`;
}

/** Ways to count that other languages have. */
export function refuseOtherCounts(state: ParseState): void {
  const { tokens } = state;
  const first = tokens.peek();
  if (first.kind !== 'word' || state.operator(tokens.peek(1))) return;
  const hint = isSign(tokens.peek(1), '(')
    ? forCall(tokens)
    : (forCountOfTerms(tokens) ?? forOpenEnd(tokens));
  if (hint) throw failAt(first, hint[0], hint[1]);
}

function forCall(tokens: Tokens): [string, string] | undefined {
  const { text, start } = tokens.peek();
  const message = `There is no function "${text}".`;
  if (text === '!') return ['"!" is no negation here.', 'Write: not (…)'];
  if (/^exists?$/i.test(text)) return [message, 'A concept holds when it has a row: lab { … }'];
  if (/^(?:min|max|first|last|earliest|latest)$/i.test(text)) {
    const order = /^(?:max|la)/i.test(text) ? 'last' : 'first';
    return [message, `Write: ${order} CONCEPT by FIELD as r { … } having r.FIELD > VALUE`];
  }
  if (!/^count$/i.test(text)) return undefined;
  const [, rows, sign, number] = COUNT_CALL.exec(tokens.textOf({ start, end: start + 200 })) ?? [];
  if (!rows || !sign) return [message, 'A count stands before its concept: at least 2 lab { … }'];
  const counted = rows.replace(/^distinct (\S+)\.([^.\s]+)$/i, 'distinct $2 of $1');
  return [
    message,
    `Write: ${countFor(sign, Number(number))} ${counted}${counted.endsWith('}') ? '' : ' {}'}`,
  ];
}

function forCountOfTerms(tokens: Tokens): [string, string] | undefined {
  const isMost = isWord(tokens.peek(), 'at') && isWord(tokens.peek(1), 'most');
  const at = isMost ? 2 : isWord(tokens.peek(), 'exactly') ? 1 : 0;
  const number = tokens.peek(at);
  if (!isWord(tokens.peek(at + 1), 'of') || !isWholeNumber(number)) return undefined;
  if (!isSign(tokens.peek(at + 2), '(')) return undefined;
  const atLeast = `at least ${number.text} of (…)`;
  const atMost = `not at least ${Number(number.text) + 1} of (…)`;
  const meant = [atLeast, `${atLeast} and ${atMost}`, atMost][at];
  return ['Terms are counted only with "at least".', `Write: ${meant}`];
}

/** `more than 2 lab {}` and `2+ lab {}`. */
function forOpenEnd(tokens: Tokens): [string, string] | undefined {
  const { text } = tokens.peek();
  const isThan = /^(?:more|fewer|less)$/i.test(text) && isWord(tokens.peek(1), 'than');
  if (isThan ? !isWholeNumber(tokens.peek(2)) : !/^\d+\+$/.test(text)) return undefined;
  const at = isThan ? 3 : 1;
  const path = tokens.peek(at);
  if (!isName(path) || !isSign(tokens.peek(at + 1), '{')) return undefined;
  const sign = isThan ? (/^more/i.test(text) ? '>' : '<') : '>=';
  const count = countFor(sign, parseInt(isThan ? tokens.peek(2).text : text));
  const message = 'A count needs "at least", "at most" or "exactly".';
  return [message, `Write: ${count} ${tokens.textOf(path)} { … }`];
}
