import { closeSync, openSync, readSync } from 'node:fs';
import { SetupError } from '@harvestql/core';
import { unreadable } from './files.js';

export interface QuerySource {
  readonly name: string;
  readonly bytes: Buffer;
}

const INLINE = '<inline>';
const LIKE_A_QUERY = /[\s=<>{≥≤]|^\$/;
const FILE_ENDING = /\.(?:json|hql|txt)$/i;

let inlineText: string | undefined;

/** Keeps the text of `-e`, and gives the name under which `readQuery` finds it. */
export function holdInline(text: string): string {
  inlineText = text;
  return INLINE;
}

/** Stops just past the limit, which is enough for the compiler to refuse it. */
export async function readQuery(file: string | undefined, maxBytes: number): Promise<QuerySource> {
  if (file === INLINE && inlineText !== undefined) {
    return { name: INLINE, bytes: Buffer.from(inlineText) };
  }
  const isStdin = file === undefined || file === '-';
  if (file === undefined && process.stdin.isTTY) {
    throw new SetupError(
      `Name a query file, give a query with -e 'TEXT', or pipe one in. "-" reads what you type.`,
    );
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
    throw (!isStdin && mistakenForFile(file, thrown)) || unreadable('the query', name, thrown);
  }
  return { name, bytes: Buffer.concat(chunks) };
}

function mistakenForFile(file: string, thrown: unknown): SetupError | undefined {
  const { code } = thrown as NodeJS.ErrnoException;
  if (code !== 'ENOENT' && code !== 'ENAMETOOLONG') return undefined;
  if (!LIKE_A_QUERY.test(file) || FILE_ENDING.test(file)) return undefined;
  const quoted = file.length > 200 ? 'TEXT' : file.replaceAll("'", `'\\''`);
  return new SetupError(
    `Cannot read the query: there is no such file. To give the query itself, write: -e '${quoted}'`,
  );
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
