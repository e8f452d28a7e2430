// A row that is put aside is one line of text: its key, its file, its line and its content, between tabs.

export interface StoredRow {
  readonly role: number;
  readonly line: number;
  readonly content: unknown;
}

const PLAIN_KEY = /^[\w.:-]*$/;
/** Comes before content that is JSON. Before cells there is nothing. */
const JSON_MARK = '=';

/** The cells of a table are kept as they are where they can be, which is much faster than JSON. */
export function storedLine(key: string, { role, line, content }: StoredRow): string {
  const start = `${PLAIN_KEY.test(key) ? key : JSON.stringify(key)}\t${role}\t${line}\t`;
  // One flat string, where a template would keep its parts.
  return (
    isPlain(content) ? [start, ...content] : [start + JSON_MARK, JSON.stringify(content)]
  ).join('\t');
}

function isPlain(content: unknown): content is string[] {
  if (!Array.isArray(content) || content.length > 1000) return false;
  return content.every((cell) => typeof cell === 'string' && !/[\t\n\ud800-\udfff]/.test(cell));
}

/** Equal for equal keys. `idOf` gives the key itself. */
export function storedKey(text: string): string {
  return text.slice(0, text.indexOf('\t'));
}

/** A copy, since a part of a string keeps all the text around it in memory. */
export function idOf(key: string): string {
  return JSON.parse(key.startsWith('"') ? key : `"${key}"`) as string;
}

export function storedRow(text: string): StoredRow {
  const parts = text.split('\t');
  const content: unknown = parts[3] === JSON_MARK ? JSON.parse(parts[4] as string) : parts.slice(4);
  return { role: Number(parts[1]), line: Number(parts[2]), content };
}
