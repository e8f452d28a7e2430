/** What one quick look at JSON text shows: whether `JSON.parse` can be trusted with it. */
export interface Scan {
  readonly mayRoundNumber: boolean;
  readonly nesting: number;
  readonly objects: number;
  readonly keys: number;
  /** Members of all lists and objects, roughly. */
  readonly members: number;
}

const QUOTE = 0x22;
const STAR = 0x2a;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const LONGEST_EXACT_NUMBER = 15;
/** Deeper than any caller allows, so the rest need not be read. */
const HOPELESS_NESTING = 10_000;

export function scanJson(text: string): Scan {
  let keys = 0;
  let depth = 0;
  let nesting = 0;
  let objects = 0;
  let members = 0;
  let digits = 0;
  let mayRoundNumber = false;

  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = endOfString(text, at);
    } else if (code === 0x3a /* : */) {
      keys++;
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
    } else if (code === 0x7d /* } */ || code === 0x5d /* ] */) {
      if (depth > 0) depth--;
    } else if (code >= 0x30 && code <= 0x39) {
      if (++digits > LONGEST_EXACT_NUMBER) mayRoundNumber = true;
    } else if ((code | 0x20) === 0x65 /* e or E */) {
      if (digits > 0) mayRoundNumber = true;
    } else if (code === SLASH) {
      at = endOfComment(text, at);
    }
  }
  return { mayRoundNumber, nesting, objects, keys, members };
}

function endOfString(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - backslashes - 1) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

function endOfComment(text: string, start: number): number {
  const isBlock = text.charCodeAt(start + 1) === STAR;
  if (!isBlock && text.charCodeAt(start + 1) !== SLASH) return start;
  for (let at = start + (isBlock ? 3 : 2); at < text.length; at++) {
    const code = text.charCodeAt(at);
    const endsLine = code === 0x0a || code === 0x0d;
    if (isBlock ? code === SLASH && text.charCodeAt(at - 1) === STAR : endsLine) return at;
  }
  return text.length;
}
