import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import type { ReadContext } from '../read/context.js';
import type { RecordInput } from '../record-set.js';

type Bytes = AsyncGenerator<Uint8Array, void>;

// A file's signature is its first four bytes, in hexadecimal.
const SIGNATURE_LENGTH = 4;
const GZIP_SIGNATURE = '1f8b';
const UNREADABLE_SIGNATURES = new Map([
  ['504b0304', 'a workbook or a zip archive. Save each sheet as CSV, or unpack it'],
  ['d0cf11e0', 'a workbook. Save each sheet as CSV'],
  ['50415231', 'a Parquet file. Save it as CSV'],
  ['fffe0000', 'in UTF-32. Save it as UTF-8'],
  ['0000feff', 'in UTF-32. Save it as UTF-8'],
]);

/** The content of a file, unpacked. The first chunk is long enough to show a byte-order mark. */
export async function* readBytes(input: RecordInput, context: ReadContext): Bytes {
  const { signature, bytes } = await peekSignature(readWithProgress(input, context));
  if (signature.startsWith(GZIP_SIGNATURE)) {
    const unpacked = await peekSignature(gunzip(input, bytes, context));
    return yield* unpacked.bytes;
  }
  const unreadable = UNREADABLE_SIGNATURES.get(signature);
  if (unreadable === undefined) return yield* bytes;
  // A generator must have started for `return` to run its `finally`, which closes the file.
  await bytes.next();
  await bytes.return();
  throw new SetupError(`${input.name} is ${unreadable}.`);
}

/** Uses a stream's reader, since not every browser can loop over a stream with `for await`. */
export async function* chunksOf(source: ReturnType<RecordInput['open']>): Bytes {
  if (!('getReader' in source)) return yield* source;
  const reader = source.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

async function* readWithProgress(input: RecordInput, { signal, onBytes }: ReadContext): Bytes {
  for await (const chunk of chunksOf(input.open())) {
    signal?.throwIfAborted();
    onBytes?.(chunk.length);
    yield chunk;
  }
}

/** Gives the signature, and all the bytes again, with those of the signature in the first chunk. */
async function peekSignature(source: Bytes): Promise<{ signature: string; bytes: Bytes }> {
  let head: Uint8Array = new Uint8Array();
  while (head.length < SIGNATURE_LENGTH) {
    const next = await source.next();
    if (next.done) break;
    head = joinBytes(head, next.value);
  }
  async function* fromStart(): Bytes {
    try {
      yield head;
      yield* source;
    } finally {
      await source.return();
    }
  }
  const signature = [...head.subarray(0, SIGNATURE_LENGTH)]
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('');
  return { signature, bytes: fromStart() };
}

async function* gunzip(input: RecordInput, packed: Bytes, { signal }: ReadContext): Bytes {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  let writeFailure: unknown;
  // Each write is awaited, since a pipe would read the whole file ahead of a slow consumer.
  async function writeAll(): Promise<void> {
    for await (const chunk of packed) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  }
  writeAll().catch((thrown) => {
    writeFailure = thrown;
    return writer.abort(thrown).catch(() => undefined);
  });
  try {
    yield* chunksOf(readable);
  } catch (thrown) {
    signal?.throwIfAborted();
    // The file could not be read, which is not a fault of its packing.
    if (writeFailure instanceof SetupError) throw writeFailure;
    throw new SetupError(`${input.name} is a damaged or cut-off gzip file: ${messageOf(thrown)}.`);
  }
}
