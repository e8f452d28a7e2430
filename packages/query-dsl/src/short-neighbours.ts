/**
 * The fuzzy search of version 2 misses every word that is no longer than its edit distance, such
 * as "a" for "at". Gives a regexp for the neighbours that are that short, if there are any.
 */
export function shortNeighbours(word: string, edits: number): string | undefined {
  const chars = [...word].map((char) => (/[\p{L}\p{N}]/u.test(char) ? char : `\\${char}`));
  const kept = chars.length - edits;
  if (kept > edits) return undefined;
  if (kept === 2) {
    return chars.flatMap((first, at) => chars.slice(at + 1).map((last) => first + last)).join('|');
  }
  // One letter survives. With two edits, it may have any letter beside it in place of another.
  const [a, b, c] = chars;
  return [...chars, ...(edits === 2 ? [`${a}.`, `${b}.`, `.${b}`, `.${c}`] : [])].join('|');
}
