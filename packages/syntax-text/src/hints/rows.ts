import type { ParseState } from '../parse-state.js';
import { headOf } from '../scope.js';
import { failAt, isSign, SyntaxFailure, type Token } from '../token.js';
import type { Tokens } from '../tokens.js';
import { ONE_TERM } from './after-term.js';
import { writeName } from '../write/write-name.js';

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

export function lacksBrace(tokens: Tokens, path: string): SyntaxFailure {
  const found = tokens.peek();
  const hint = /^(?:asc|desc)$/i.test(found.text)
    ? '"first" takes the least value, and "last" the greatest.'
    : isSign(tokens.peek(1), '{')
      ? `To name the row, write: ${path} as ${tokens.textOf(found)} { … }`
      : `A concept has braces, even with no test in them: ${path} {}`;
  return tokens.unexpected('"{"', hint);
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

/** `having` takes one term, so a name can end sooner than it seems to. */
export function checkEndedName(state: ParseState, [id]: readonly string[], first: Token): void {
  const { scope } = state;
  const name = headOf(id ?? '');
  if (id === undefined || name === id || !scope.ended.has(name) || scope.mapped(id)) return;
  const message = `The row "${name}" cannot be seen here, so this is a field of the record.`;
  state.warn('name-out-of-scope', first, message, ONE_TERM);
}
