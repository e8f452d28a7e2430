import type { Tested } from '../param-parts.js';
import type { ParseState } from '../parse-state.js';
import { headOf } from '../scope.js';
import { describeToken, isName, isSign, type SyntaxFailure, type Token } from '../token.js';
import { CONNECTIVE } from '../vocabulary.js';
import { ONE_TERM } from './after-term.js';
import { writePath } from '../write/write-name.js';

/** What follows the field in `dob + 40y/y`. */
const SUMS = /^(?: ?[+*-] ?[\d.]+[a-z]?){0,2}(?:\/[dMy]\b)?/i;
const COMPARISON = /^-?(?:gte?|lte?|range)$/;

/** SQL's `DATE '2003-04-03'` and `date('2003-04-03')`. */
const DATE_LITERAL = /^(?:date|timestamp)\s*\(?\s*['"](\d{4}-\d\d-\d\d)(?:[ T]([\d:.]+Z?))?['"]/i;

const MIRRORED = new Map([
  ['eq', '='],
  ['lt', '>'],
  ['lte', '>='],
  ['gt', '<'],
  ['gte', '<='],
]);

export function needsQuotes(token: Token): string | undefined {
  const bare = token.text.replace(/^['‘]|['’]$/g, '');
  if (!isName(token) || CONNECTIVE.test(bare)) return undefined;
  return `Text needs double quotes: ${describeToken({ ...token, text: bare })}.`;
}

/** A word in the place of a value is text without its quotes, or a field without its row. */
export function notAValue(state: ParseState, tested: Tested): SyntaxFailure {
  const { tokens } = state;
  const token = tokens.peek();
  const [, day, time] = DATE_LITERAL.exec(tokens.source.slice(token.start, token.start + 60)) ?? [];
  if (day) return tokens.unexpected('a value', `Write: ${day}${time ? `T${time}` : ''}`);
  const hint = isName(token) ? (asReference(state, tested) ?? needsQuotes(token)) : swapped(state);
  return tokens.unexpected('a value', hint);
}

function swapped({ tokens }: ParseState): string | undefined {
  const token = tokens.peek();
  const follows = tokens.source[token.start - 1] === '=';
  return follows && (isSign(token, '>') || isSign(token, '<'))
    ? `Write: ${token.text}=`
    : undefined;
}

function asReference({ tokens, scope }: ParseState, { id, operator }: Tested): string | undefined {
  const token = tokens.peek();
  const path = token.kind === 'name' ? token.text : token.text.replace(/[+*/-].*/s, '');
  const end = token.kind === 'name' ? token.end : token.start + path.length;
  const sums = SUMS.exec(tokens.source.slice(end, end + 60))?.[0] ?? '';
  const write = (name: string, field: string): string => writePath(`${name}.${field}`) + sums;
  const ofRow = (row: { concept: string; name?: string }, field: string): string =>
    row.name === undefined
      ? `To compare with the row's field, name the row (${row.concept} as r { … }) and write: ${write('r', field)}`
      : `To compare with the row's field, write: ${write(row.name, field)}`;

  if (typeof id === 'string' && /^\d+$/.test(id)) return 'The field stands first: FIELD in 1..3';
  const mirrored = MIRRORED.get(operator);
  if (scope.braces && mirrored && typeof id === 'string' && scope.nameIn(id) !== undefined) {
    return `The reference stands on the right. Write: ${writePath(path)} ${mirrored} ${id}`;
  }
  if (scope.ended.has(headOf(path))) return ONE_TERM;
  const rows = scope.rows.filter((row) => row.path !== '').toReversed();
  const byConcept = rows.find((row) => path.startsWith(`${row.concept}.`));
  if (byConcept) return ofRow(byConcept, path.slice(byConcept.concept.length + 1));
  const owner = rows.find((row) => scope.mapped(`${row.path}.${path}`));
  if (owner) return ofRow(owner, path);

  const field = scope.mapped(path);
  const isCompared = COMPARISON.test(operator) || /^ ?[+*]|^ -/.test(sums);
  const ofRecord = `To compare with the record's field, write: ${write('record', path)}`;
  if (field?.rows.length === 0) return isCompared ? ofRecord : `${needsQuotes(token)} ${ofRecord}`;
  if (/^\p{L}[\p{L}\p{N}_]*\.\p{L}/u.test(path) && (isCompared || rows.length > 0)) {
    const names = rows.flatMap(({ name }) => name ?? []);
    const known = names.length > 0 ? ` The names here are: ${names.join(', ')}.` : '';
    const name = field ? 'NAME' : headOf(path);
    return `No row is named "${headOf(path)}" here.${known} Write: CONCEPT as ${name} { … } having ( … )`;
  }
  if (!isCompared || !/^[\p{L}_]/u.test(path) || !scope.mayHave(path)) return undefined;
  return sums ? ofRecord : `${needsQuotes(token)} ${ofRecord}`;
}
