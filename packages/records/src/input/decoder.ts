import { SetupError } from '@harvestql/core';
import { detectEncoding } from '@harvestql/core/reading';
import type { Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';
import { joinBytes } from './bytes.js';

/** Takes each chunk in turn, and then nothing for the end. */
export type Decoder = (chunk?: Uint8Array) => string;

const STREAM = { stream: true };
const NOTHING: Uint8Array = new Uint8Array();
/** Western text has no long run of accents, no unassigned byte, and no UTF-8 in it. */
const NOT_WESTERN = /[^\0-\x7f]{4}|[\x81\x8d\x8f\x90\x9d]|Ã[\xa0-\xbf]|â€/;

/** With `mayBeWestern`, text that is not UTF-8 is read as Windows-1252, if it looks like it. */
export function decoderFor(
  input: RecordInput,
  head: Uint8Array,
  mayBeWestern: boolean,
  reading: Reading,
): Decoder {
  const shown = detectEncoding(head);
  const isMarked = shown !== 'utf-8' || (head[0] === 0xef && head[1] === 0xbb);
  const named = isMarked ? shown : reading.options.encoding;
  if (named === undefined && mayBeWestern) return guessing(input, reading);
  return strict(input, named ?? 'utf-8');
}

function strict(input: RecordInput, encoding: string): Decoder {
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      // Always as a stream: otherwise some versions of Node read Windows-1252 as Latin-1.
      return chunk ? decoder.decode(chunk, STREAM) : decoder.decode();
    } catch {
      throw notText(input, decoder.encoding.toUpperCase());
    }
  };
}

/** The first bytes beyond ASCII decide. */
function guessing(input: RecordInput, { notify }: Reading): Decoder {
  const trial = new TextDecoder('utf-8', { fatal: true });
  let decided: Decoder | undefined;
  let held = NOTHING;

  function western(): Decoder {
    const message = `${input.name} is not UTF-8, and was read as Windows-1252. If it is in another code page, name that with --encoding.`;
    const decode = strict(input, 'windows-1252');
    return (chunk) => {
      const text = decode(chunk);
      if (NOT_WESTERN.test(text)) throw notText(input, 'UTF-8 or Windows-1252');
      notify('guessed-encoding', message);
      return text;
    };
  }

  return (chunk) => {
    if (decided) return decided(chunk);
    const bytes = joinBytes(held, chunk ?? NOTHING);
    // A character may be cut in two at the end.
    const end = chunk ? bytes.findLastIndex((byte) => byte < 0x80) + 1 : bytes.length;
    held = bytes.slice(end);
    try {
      const text = trial.decode(bytes.subarray(0, end));
      if (text.length === end) return text;
      decided = strict(input, 'utf-8');
    } catch {
      decided = western();
    }
    return decided(bytes);
  };
}

function notText({ name }: RecordInput, tried: string): Error {
  return new SetupError(
    `${name} is not valid ${tried} text. Name its code page with --encoding, such as windows-1252 or shift_jis, or save it as UTF-8.`,
  );
}
