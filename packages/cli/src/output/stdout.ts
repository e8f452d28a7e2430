import { fstatSync, writeSync } from 'node:fs';
import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';

/** Waits until the text is taken. Gives `false` if the reader has gone, as `head` does. */
export async function write(text: string): Promise<boolean> {
  try {
    const rest = writeDirectly(Buffer.from(text));
    if (rest.length > 0) await writeToStream(rest);
    return true;
  } catch (thrown) {
    if (['EPIPE', 'ECONNRESET'].includes(codeOf(thrown))) return false;
    throw new SetupError(`Cannot write the result: ${messageOf(thrown)}.`);
  }
}

export async function print(text: string): Promise<void> {
  await write(`${text}\n`);
}

export function printJson(value: unknown): Promise<void> {
  return print(JSON.stringify(value, null, 2));
}

/** Help comes in pieces that nobody waits for, and its reader may leave early. */
export function writeHelp(text: string): void {
  writeToStream(Buffer.from(text)).catch(() => undefined);
}

/** A pipe takes this much without blocking, and `process.stdout` is slow to set up. */
const SHORT = 4096;

/** Gives what is left for the stream. */
function writeDirectly(bytes: Buffer): Buffer {
  try {
    if (bytes.length > SHORT || fstatSync(1).isCharacterDevice()) return bytes;
    return bytes.subarray(writeSync(1, bytes));
  } catch (thrown) {
    if (codeOf(thrown) === 'EAGAIN') return bytes;
    throw thrown;
  }
}

function writeToStream(bytes: Buffer): Promise<void> {
  const { stdout } = process;
  // The callback gets the same error.
  if (stdout.listenerCount('error') === 0) stdout.on('error', () => undefined);
  return new Promise((resolve, reject) => {
    stdout.write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}

function codeOf(thrown: unknown): string {
  return (thrown as NodeJS.ErrnoException).code ?? '';
}
