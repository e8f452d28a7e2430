import type { ParseState } from '../parse-state.js';
import { countFor } from './counts.js';
import { isName, isSign, isWholeNumber, isWord, type SyntaxFailure } from '../token.js';
import { SIGNS } from '../vocabulary.js';

const DIFFERENCE = /([^\s,({]+) - (\S+)$/;

export const ONE_TERM = '"having" takes one term. Put several in parentheses: having (… and …)';

/** A term has ended, and what follows cannot follow one. */
export function unexpectedAfterTerm(state: ParseState, expected: string): SyntaxFailure {
  return state.tokens.unexpected(expected, hintFor(state));
}

function hintFor({ tokens, scope }: ParseState): string | undefined {
  const [found, next] = [tokens.peek(), tokens.peek(1)];
  const name = isName(next) ? tokens.textOf(next) : 'NAME';
  if (isWord(found, 'as')) return `The name stands before the braces: CONCEPT as ${name} { … }`;
  if (isWord(found, 'by'))
    return `The order stands before the braces: first CONCEPT by ${name} { … }`;
  if (isWord(found, 'having')) {
    return scope.braces
      ? '"having" follows the closing brace: CONCEPT as NAME { … } having TERM'
      : '"having" follows a concept\'s braces, and takes one term. Put several in parentheses.';
  }
  if (isWord(found, 'let')) return 'Definitions stand before the term.';
  if (isWord(found, 'union')) return 'Write: union(CONCEPT { … }, CONCEPT { … })';
  if (isWord(found, 'not')) return 'Write: and not';
  if (/^(?:before|after|within|during)$/i.test(found.text) && found.kind === 'word') {
    return 'Relate rows with "having": condition as dx { … } having drug { start in dx.start .. dx.start + 90d }';
  }
  if (isSign(found, ';') || isSign(found, ',')) return 'Join tests with "and" or "or".';
  if (found.text === '&' || found.text === '|')
    return `Write: ${found.text === '&' ? 'and' : 'or'}`;
  if (found.text.startsWith('--')) return 'A comment starts with //';
  const before = tokens.source.slice(Math.max(0, tokens.lastEnd - 200), tokens.lastEnd);
  if (SIGNS.has(found.text) && found.kind === 'sign') {
    const [, left, right] = DIFFERENCE.exec(before) ?? [];
    if (left) return `Write: ${left} ${found.text} ${right} + ${tokens.textOf(next)}`;
    if (before.endsWith('}') && isWholeNumber(next) && found.text !== '!=') {
      return `A count stands before its concept: ${countFor(found.text, Number(next.text))} CONCEPT { … }`;
    }
  }
  if (found.kind !== 'word' || !/^[+*/-]/.test(found.text)) return undefined;
  return 'Only a reference takes arithmetic, after its field: dx.value * 1.5. A relative date has no spaces: now-18y';
}
