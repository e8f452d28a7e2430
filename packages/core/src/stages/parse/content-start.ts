/** The offset of the first thing that is neither white space nor a comment. */
export function contentStart(text: string): number {
  const filler = /\s+|\/\/.*|\/\*[^]*?\*\//y;
  let start = 0;
  while (filler.test(text)) start = filler.lastIndex;
  return start;
}

/** Whether the compiler takes a text for JSON, and not for a plugin's syntax. */
export function startsAsJson(text: string): boolean {
  return text[0] === '{' || text[contentStart(text)] === '{';
}
