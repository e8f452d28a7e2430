/** What one quick look at JSON text shows: whether `JSON.parse` can be trusted with it. */
export interface Scan {
  readonly mayRepeatKey: boolean;
  readonly mayRoundNumber: boolean;
  readonly nesting: number;
  readonly objects: number;
  /** Members of all lists and objects, roughly. */
  readonly members: number;
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const LONGEST_EXACT_NUMBER = 15;

export function scanJson(text: string): Scan {
  // One bit for each key of an open object. Two keys that share a bit only cost a closer look.
  const outerKeys: number[] = [];
  let keys = 0;
  let lastKey = 0;
  let depth = 0;
  let nesting = 0;
  let objects = 0;
  let members = 0;
  let digits = 0;
  let mayRepeatKey = false;
  let mayRoundNumber = false;

  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      const start = at;
      let escaped = false;
      while (++at < text.length) {
        const inner = text.charCodeAt(at);
        if (inner === QUOTE) break;
        if (inner === BACKSLASH) [escaped, at] = [true, at + 1];
      }
      lastKey = escaped ? -1 : 1 << (text.charCodeAt(start + 2) + (at - start - 1) * 5);
    } else if (code === 0x3a /* : */) {
      if (keys & lastKey) mayRepeatKey = true;
      keys |= lastKey;
    } else if (code === 0x2c /* , */) {
      members++;
      digits = 0;
    } else if (code <= 0x20) {
      continue;
    } else if (code === 0x7b /* { */ || code === 0x5b /* [ */) {
      if (code === 0x7b) objects++;
      members++;
      if (++depth > nesting) nesting = depth;
      outerKeys.push(keys);
      keys = 0;
    } else if (code === 0x7d /* } */ || code === 0x5d /* ] */) {
      if (depth > 0) depth--;
      keys = outerKeys.pop() ?? 0;
    } else if (code >= 0x30 && code <= 0x39) {
      if (++digits > LONGEST_EXACT_NUMBER) mayRoundNumber = true;
    } else if ((code | 0x20) === 0x65 /* e or E */) {
      if (digits > 0) mayRoundNumber = true;
    } else if (code === 0x2f /* / */) {
      at = endOfComment(text, at);
    }
  }
  return { mayRepeatKey, mayRoundNumber, nesting, objects, members };
}

function endOfComment(text: string, start: number): number {
  const comment = /\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)/y;
  comment.lastIndex = start;
  return comment.test(text) ? comment.lastIndex - 1 : start;
}
