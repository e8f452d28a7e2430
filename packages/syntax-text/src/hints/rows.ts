import type { ParseState } from '../parse-state.js';
import { failAt, isSign, isWholeNumber, isWord, SyntaxFailure, type Token } from '../token.js';
import type { Tokens } from '../tokens.js';
import { writeName } from '../write/write-name.js';

const COUNT_CALL = /^count\s*\(\s*(.+?)\s*\)\s*(>=|<=|==?|>|<)\s*(\d+)/i;

export function conceptInBraces({ tokens, scope }: ParseState): SyntaxFailure {
  const { concept = '', name = 'r', path = '' } = scope.braces ?? {};
  let length = 1;
  while (!isSign(tokens.peek(length), '{') && !isSign(tokens.peek(length), '(')) length++;
  const [first, last] = [tokens.peek(), tokens.peek(length - 1)];
  const span = { start: first.start, end: last.end };
  const before = tokens.source.slice(first.start, last.start);
  const inner = `${before}${scope.mapped(`${path}.${last.text}`) ? `${name}.` : ''}${tokens.textOf(last)}`;
  const outer = concept === '' ? 'CONCEPT' : writeName(concept);
  const hint = `Relate two concepts with "having": ${outer} as ${name} { … } having ${inner} { … }`;
  return failAt(span, 'Braces hold tests of one row, so a concept cannot stand in them.', hint);
}

/** Ways to count that other languages have. */
export function refuseOtherCounts({ tokens }: ParseState): void {
  const first = tokens.peek();
  if (first.kind !== 'word') return;
  const hint = isSign(tokens.peek(1), '(') ? forCall(tokens) : forCountOfTerms(tokens);
  if (hint) throw failAt(first, hint[0], hint[1]);
}

function forCall(tokens: Tokens): [string, string] | undefined {
  const { text, start } = tokens.peek();
  const message = `There is no function "${text}".`;
  if (/^exists?$/i.test(text)) return [message, 'A concept holds when it has a row: lab { … }'];
  if (/^(?:min|max|first|last|earliest|latest)$/i.test(text)) {
    const order = /^(?:max|la)/i.test(text) ? 'last' : 'first';
    return [message, `Write: ${order} CONCEPT by FIELD as r { … } having r.FIELD > VALUE`];
  }
  if (!/^count$/i.test(text)) return undefined;
  const [, rows, sign, number] = COUNT_CALL.exec(tokens.textOf({ start, end: start + 200 })) ?? [];
  if (!rows || !sign) return [message, 'A count stands before its concept: at least 2 lab { … }'];
  const end = Number(number) + (sign === '>' ? 1 : sign === '<' ? -1 : 0);
  const count = sign[0] === '>' ? 'at least' : sign[0] === '<' ? 'at most' : 'exactly';
  const counted = rows.replace(/^distinct (\S+)\.([^.\s]+)$/i, 'distinct $2 of $1');
  return [message, `Write: ${count} ${end} ${counted}${counted.endsWith('}') ? '' : ' {}'}`];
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

/** A test in `having` starts from the record, which people do not expect. */
export function checkTestInHaving(state: ParseState, [id]: readonly string[], first: Token): void {
  const { scope } = state;
  const row = scope.rows.at(-1);
  if (id === undefined || !row || row.path === '') return;
  const name = row.name ?? 'r';
  const concept = row.isUnion ? 'union(…)' : `${writeName(row.concept)}`;
  const naming = row.name === undefined ? `name it (${concept} as r) and ` : '';
  const hint = (field: string): string =>
    `To test the row itself, ${naming}write: ${writeName(`${name}.${field}`)}`;
  if (id.startsWith(`${row.path}.`)) {
    const message = `This tests any row of "${row.path}", not the one before "having".`;
    state.warn('any-row', first, message, hint(id.slice(row.path.length + 1)));
  } else if (!scope.mayHave(id) && scope.mapped(`${row.path}.${id}`)) {
    const message = `A test in "having" starts from the record, which has no field "${id}".`;
    throw new SyntaxFailure({ ...failAt(first, message, hint(id)).report, code: 'unknown-field' });
  }
}
