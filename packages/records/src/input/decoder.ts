import { SetupError } from '@harvestql/core';
import { detectEncoding } from '@harvestql/core/reading';
import type { ReadContext } from '../read/context.js';
import type { RecordInput } from '../record-set.js';
import { joinBytes } from './bytes.js';
import type { Format } from './file-kinds.js';

/** Takes each chunk in turn, and then nothing for the end. */
export type Decoder = (chunk?: Uint8Array) => string;

const NO_BYTES: Uint8Array = new Uint8Array();
/** Text in Windows-1252 has no long run of accents, no unassigned byte, and no UTF-8 in it. */
const NOT_WINDOWS_1252 = /[^\0-\x7f]{4}|[\x81\x8d\x8f\x90\x9d]|Ã[\xa0-\xbf]|â€/;

/**
 * The first bytes decide if they show UTF-16 or have a byte-order mark, and else the option
 * `encoding`. Without either, JSON is UTF-8, and a table is UTF-8 or Windows-1252.
 */
export function decoderFor(
  input: RecordInput,
  firstChunk: Uint8Array,
  format: Format,
  context: ReadContext,
): Decoder {
  const detected = detectEncoding(firstChunk);
  const hasUtf8Mark = firstChunk[0] === 0xef && firstChunk[1] === 0xbb;
  const encoding = detected !== 'utf-8' || hasUtf8Mark ? detected : context.options.encoding;
  if (encoding === undefined && format === 'table') return guessingDecoder(input, context);
  return strictDecoder(input, encoding ?? 'utf-8');
}

function strictDecoder(input: RecordInput, encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      // Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1.
      return chunk ? decoder.decode(chunk, { stream: true }) : decoder.decode();
    } catch {
      throw wrongEncoding(input, decoder.encoding.toUpperCase());
    }
  };
}

/** Both encodings agree on ASCII, so the choice waits for the first chunk that has anything else. */
function guessingDecoder(input: RecordInput, context: ReadContext): Decoder {
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  let chosen: Decoder | undefined;
  let heldBack = NO_BYTES;
  return (chunk) => {
    if (chosen) return chosen(chunk);
    const bytes = joinBytes(heldBack, chunk ?? NO_BYTES);
    // The bytes after the last ASCII one may be half of a character.
    const end = chunk ? bytes.findLastIndex((byte) => byte < 0x80) + 1 : bytes.length;
    heldBack = bytes.slice(end);
    try {
      const text = utf8.decode(bytes.subarray(0, end));
      const isAscii = text.length === end;
      if (isAscii) return text;
      chosen = strictDecoder(input, 'utf-8');
    } catch {
      chosen = windows1252Decoder(input, context);
    }
    return chosen(bytes);
  };
}

/** Any bytes can be decoded so, which is why the text is checked for being plausible. */
function windows1252Decoder(input: RecordInput, { notify }: ReadContext): Decoder {
  const message = `${input.name} is not UTF-8, and was read as Windows-1252. If it is in another code page, name that with --encoding.`;
  const decode = strictDecoder(input, 'windows-1252');
  return (chunk) => {
    const text = decode(chunk);
    if (NOT_WINDOWS_1252.test(text)) throw wrongEncoding(input, 'UTF-8 or Windows-1252');
    notify('guessed-encoding', message);
    return text;
  };
}

function wrongEncoding({ name }: RecordInput, tried: string): Error {
  return new SetupError(
    `${name} is not valid ${tried} text. Name its code page with --encoding, such as windows-1252 or shift_jis, or save it as UTF-8.`,
  );
}
