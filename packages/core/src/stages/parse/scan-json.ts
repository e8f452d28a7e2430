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
const STAR = 0x2a;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const LONGEST_EXACT_NUMBER = 15;
const ANY_KEY = -1;
/** Deeper than any caller allows, so the rest need not be read. */
const HOPELESS_NESTING = 10_000;

// Bytes are quicker to read than the characters of a string.
const encoder = new TextEncoder();
const scratch = new Uint8Array(16_384);

export function scanJson(text: string): Scan {
  const fits = text.length * 3 <= scratch.length;
  if (fits) return scanBytes(scratch, encoder.encodeInto(text, scratch).written);
  const bytes = encoder.encode(text);
  return scanBytes(bytes, bytes.length);
}

function scanBytes(bytes: Uint8Array, length: number): Scan {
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

  for (let at = 0; at < length; at++) {
    const code = bytes[at] as number;
    if (code === QUOTE) {
      const start = at;
      let escaped = false;
      while (++at < length) {
        const inner = bytes[at] as number;
        if (inner === QUOTE) break;
        if (inner !== BACKSLASH) continue;
        escaped = true;
        at++;
      }
      const size = at - start - 1;
      lastKey = escaped || size === 0 ? ANY_KEY : 1 << ((bytes[start + 2] as number) + size * 5);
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
      if (depth > HOPELESS_NESTING) break;
      outerKeys.push(keys);
      keys = 0;
    } else if (code === 0x7d /* } */ || code === 0x5d /* ] */) {
      if (depth > 0) depth--;
      keys = outerKeys.pop() ?? 0;
    } else if (code >= 0x30 && code <= 0x39) {
      if (++digits > LONGEST_EXACT_NUMBER) mayRoundNumber = true;
    } else if ((code | 0x20) === 0x65 /* e or E */) {
      if (digits > 0) mayRoundNumber = true;
    } else if (code === SLASH) {
      at = endOfComment(bytes, at, length);
    }
  }
  return { mayRepeatKey, mayRoundNumber, nesting, objects, members };
}

function endOfComment(bytes: Uint8Array, start: number, length: number): number {
  const isBlock = bytes[start + 1] === STAR;
  if (!isBlock && bytes[start + 1] !== SLASH) return start;
  for (let at = start + (isBlock ? 3 : 2); at < length; at++) {
    const code = bytes[at];
    const endsLine = code === 0x0a || code === 0x0d;
    if (isBlock ? code === SLASH && bytes[at - 1] === STAR : endsLine) return at;
  }
  return length;
}
