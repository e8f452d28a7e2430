import { StreamLanguage } from '@codemirror/language';

const KEYWORD = /^(?:and|or|not|in|with|at|least|of|some|every|none|no|record)$/i;
/** These are also common names of fields, as which a test follows them. */
const COHORT_KEYWORD = /^(?:first|last|by|as|having|union|exactly|most|distinct|let)$/i;
const TEST_AHEAD =
  /^\s*(?:[=<>!{,\]]|(?:not\s+)?(?:in\b|(?:un)?defined\b|(?:non)?empty\b|(?!not\b|set\b)\w+\s+["[]))/i;

/** Only colours the one-line syntax. The compiler does the parsing. */
export const textLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return 'string';
    if (stream.match(/^\.\./)) return null;
    if (stream.match(/^\/[dMy]\b|^(?:-?\d|now\b)(?:[\w:/+-]|\.(?!\.))*|^(?:true|false|null)\b/i))
      return 'number';
    if (stream.match(/^`[^`]*`?|^[\p{L}_@$](?:[\p{L}\p{N}_@$-]|\.(?!\.))*/u)) {
      const word = stream.current();
      const isTested = stream.match(TEST_AHEAD, false);
      if (KEYWORD.test(word) || (COHORT_KEYWORD.test(word) && !isTested)) return 'keyword';
      return word[0] === '$' && !isTested ? 'variableName' : 'propertyName';
    }
    stream.next();
    return null;
  },
});
