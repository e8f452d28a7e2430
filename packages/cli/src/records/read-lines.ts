import { createReadStream } from 'node:fs';
import { SetupError } from '@harvestql/core';
import { detectEncoding } from '@harvestql/core/reading';
import { unreadable } from '../files.js';

/** Streams the lines of a file in UTF-8 or UTF-16. */
export async function* readLines(file: string): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  let endedInReturn = false;
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      decoder ??= new TextDecoder(detectEncoding(chunk), { fatal: true });
      const text = decoder.decode(chunk, { stream: true });
      // A CRLF may be cut in two between chunks.
      const [first, ...more] = text
        .slice(endedInReturn && text[0] === '\n' ? 1 : 0)
        .split(/\r\n?|\n/);
      endedInReturn = text.endsWith('\r');
      rest += first;
      for (const line of more) {
        yield rest;
        rest = line;
      }
    }
    yield rest + (decoder?.decode() ?? '');
  } catch (thrown) {
    if (!decoder || !(thrown instanceof TypeError)) throw unreadable('the records', file, thrown);
    throw new SetupError(
      `${file} is not valid ${decoder.encoding.toUpperCase()} text. It may be in a legacy code page such as Windows-1252: save it as UTF-8.`,
    );
  }
}
