// A value is quoted twice: for Lucene's syntax or KQL, and then as a string of ES|QL.

const ESQL_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const ESQL_WORDS =
  /^(and|as|asc|by|desc|false|first|in|is|last|like|metadata|not|null|nulls|on|or|rlike|true|with)$/i;
/** Operators of Lucene's syntax or of KQL. */
const OPERATOR = /^(and|or|not|to)$/i;

export function esqlString(text: string): string {
  // Triple quotes spare the reader a second layer of backslashes.
  if (/["\\]/.test(text) && !/"""|""$|[\r\n]/.test(text)) return `"""${text}"""`;
  return `"${text.replace(/["\\\n\r\t]/g, (char) => ESQL_ESCAPES[char] ?? `\\${char}`)}"`;
}

export function columnName(path: string): string {
  const isPlain = (part: string): boolean => /^[a-z]\w*$/i.test(part) && !ESQL_WORDS.test(part);
  return path
    .split('.')
    .map((part) => (isPlain(part) ? part : `\`${part.replaceAll('`', '``')}\``))
    .join('.');
}

/** Both inner languages misread `\\` before a closing quote, and both read `\uXXXX`. */
export function inQuotes(text: string): string {
  return `"${text.replace(/["\\\p{Cc}\p{Zl}\p{Zp}]/gu, unicodeEscape)}"`;
}

/** A whole value or a phrase, in Lucene's syntax or in KQL. */
export function literal(value: string | number | boolean): string {
  const text = String(value);
  return /^\w[\w.]*$/.test(text) && !OPERATOR.test(text) ? text : inQuotes(text);
}

/** Text without quotes around it, where they would make a phrase or end a pattern. */
export function bare(text: string): string {
  const escaped = text.replace(/[^\w.\P{ASCII}]|[\s\p{Cc}]/gu, unicodeEscape);
  return OPERATOR.test(text) ? escaped.replace(/^./, unicodeEscape) : escaped;
}

/** As `bare`, with the shorter escapes that Lucene's syntax has for punctuation. */
export function luceneTerm(text: string): string {
  return bare(text).replace(/\\u00([2-7][\da-f])/g, (escape, code: string) => {
    const char = String.fromCharCode(parseInt(code, 16));
    return /[a-z\x7f]/i.test(char) ? escape : `\\${char}`;
  });
}

/** QSTR has no `flags`, so the optional operators of a regexp are always on. */
export function luceneRegexp(regexp: string): string {
  const body = regexp.replace(/\\[^]|[~@&#<>/]/g, (sign) => (sign[1] ? sign : `\\${sign}`));
  return `/${body}${body.endsWith('\\') ? '()' : ''}/`;
}

function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
