// The join keeps each row as one line of text. Its key, its file, its line, a mark and its content
// stand between tabs. The mark is empty before cells, and `=` before JSON:
//
//   p01 ⇥ 2 ⇥ 14 ⇥ ⇥ p01 ⇥ a1c ⇥ 9.5
//   "p 1" ⇥ 0 ⇥ 3 ⇥ = ⇥ {"id":"p 1","sex":"F"}

export interface StoredRow {
  readonly fileIndex: number;
  readonly line: number;
  readonly content: unknown;
}

/** Any other key is written as a JSON string, since it may have a tab in it. */
const PLAIN_KEY = /^[\w.:-]*$/;
/** A tab or a line break would end a cell, and half a surrogate pair does not survive UTF-8. */
const NEEDS_ESCAPE = /[\t\n\ud800-\udfff]/;
const MOST_PLAIN_CELLS = 1000;
const JSON_MARK = '=';

export function encodeRow(key: string, { fileIndex, line, content }: StoredRow): string {
  const start = `${PLAIN_KEY.test(key) ? key : JSON.stringify(key)}\t${fileIndex}\t${line}\t`;
  const parts = arePlainCells(content)
    ? [start, ...content]
    : [start + JSON_MARK, JSON.stringify(content)];
  // `join` copies the text. A concatenation would keep the chunk that the cells came from in memory.
  return parts.join('\t');
}

function arePlainCells(content: unknown): content is string[] {
  if (!Array.isArray(content) || content.length > MOST_PLAIN_CELLS) return false;
  return content.every((cell) => typeof cell === 'string' && !NEEDS_ESCAPE.test(cell));
}

export function decodeRow(text: string): StoredRow {
  const parts = text.split('\t');
  const [, fileIndex, line, mark, json = ''] = parts;
  const content: unknown = mark === JSON_MARK ? JSON.parse(json) : parts.slice(4);
  return { fileIndex: Number(fileIndex), line: Number(line), content };
}

/** The key as it is stored, which is enough to compare two. */
export function encodedKeyOf(text: string): string {
  return text.slice(0, text.indexOf('\t'));
}

/** Parses a plain key too, for a copy: a slice of a string keeps the whole string in memory. */
export function decodeKey(encoded: string): string {
  return JSON.parse(encoded.startsWith('"') ? encoded : `"${encoded}"`) as string;
}
