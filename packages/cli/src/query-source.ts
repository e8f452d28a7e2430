import { closeSync, openSync, readSync } from 'node:fs';
import { SetupError } from '@harvestql/core';
import { unreadable } from './files.js';

export interface QuerySource {
  readonly name: string;
  readonly bytes: Buffer;
}

/** Stops just past the limit, which is enough for the compiler to refuse it. */
export async function readQuery(file: string | undefined, maxBytes: number): Promise<QuerySource> {
  const isStdin = file === undefined || file === '-';
  if (file === undefined && process.stdin.isTTY) {
    throw new SetupError('Name a query file, or pipe a query in. "-" reads what you type.');
  }
  const name = isStdin ? '<stdin>' : file;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of isStdin ? process.stdin : chunksOf(file)) {
      chunks.push(chunk);
      if ((size += chunk.length) > maxBytes) break;
    }
  } catch (thrown) {
    throw unreadable('the query', name, thrown);
  }
  return { name, bytes: Buffer.concat(chunks) };
}

/** Quicker to start than a stream. */
function* chunksOf(file: string): Generator<Buffer> {
  const descriptor = openSync(file, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(65_536);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}
