import { StreamLanguage } from '@codemirror/language';

const KEYWORD = /^(?:and|or|not|in|with|at|least|of|some|every|none|no|record)$/i;

/** Only colours the one-line syntax. The compiler does the parsing. */
export const textLanguage = StreamLanguage.define({
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^"(?:[^"\\]|\\.)*"?/)) return 'string';
    if (stream.match(/^(?:-?\d|now\b)[\w:/+.-]*|^(?:true|false|null)\b/i)) return 'number';
    if (stream.match(/^`[^`]*`?|^[\p{L}_@$][\p{L}\p{N}_@$.-]*/u)) {
      return KEYWORD.test(stream.current()) ? 'keyword' : 'propertyName';
    }
    stream.next();
    return null;
  },
});
