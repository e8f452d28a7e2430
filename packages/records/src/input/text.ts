import type { ReadContext } from '../read/context.js';
import type { RecordInput } from '../record-set.js';
import { readBytes } from './bytes.js';
import { decoderFor, type Decoder } from './decoder.js';
import type { Format } from './file-kinds.js';

/** Streams a file as blocks of whole lines. Each line ends in `\n`, however it was saved. */
export async function* readText(
  input: RecordInput,
  format: Format,
  context: ReadContext,
): AsyncGenerator<string, void> {
  let decode: Decoder | undefined;
  let partialLine = '';
  let endedInCarriageReturn = false;
  for await (const chunk of readBytes(input, context)) {
    decode ??= decoderFor(input, chunk, format, context);
    let text = decode(chunk);
    if (text === '') continue;
    // A CRLF may be cut in two between chunks.
    if (endedInCarriageReturn && text[0] === '\n') text = text.slice(1);
    endedInCarriageReturn = text.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    const endOfLines = text.lastIndexOf('\n') + 1;
    if (endOfLines === 0) {
      partialLine += text;
    } else {
      yield partialLine + text.slice(0, endOfLines);
      partialLine = text.slice(endOfLines);
    }
  }
  partialLine += decode?.() ?? '';
  if (partialLine !== '') yield `${partialLine}\n`;
}
