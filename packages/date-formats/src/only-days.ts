import { parseFormats, type DateFormat } from './formats.js';

/** The pattern letters of Joda-Time and java.time that name a day or something longer. */
const DAY_LETTER = /[CDEFGLMQWYcdequwxy]/;

/** Whether none of a field's formats has a time of day. */
export function holdsOnlyDays(format: string): boolean {
  return parseFormats(format).every(hasNoTime);
}

function hasNoTime(format: DateFormat): boolean {
  if (format.kind === 'epoch') return false;
  const letters = format.tokens
    .flatMap((token) => (token.kind === 'literal' ? [] : token.letters))
    .filter((run) => /[a-z]/i.test(run));
  return letters.length > 0 && letters.every((run) => DAY_LETTER.test(run));
}
