import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import type { Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';

type Bytes = AsyncGenerator<Uint8Array, void>;

const MARK_LENGTH = 4;
const OTHER_FORMATS = new Map([
  ['504b0304', 'a workbook or a zip archive. Save each sheet as CSV, or unpack it'],
  ['d0cf11e0', 'a workbook. Save each sheet as CSV'],
  ['50415231', 'a Parquet file. Save it as CSV'],
  ['fffe0000', 'in UTF-32. Save it as UTF-8'],
  ['0000feff', 'in UTF-32. Save it as UTF-8'],
]);

/** The content of a file, unpacked. The first chunk is long enough to show a byte-order mark. */
export async function* readBytes(input: RecordInput, reading: Reading): Bytes {
  const [mark, bytes] = await withMark(counted(input, reading));
  if (mark.startsWith('1f8b')) {
    yield* (await withMark(gunzip(input, bytes, reading)))[1];
    return;
  }
  const format = OTHER_FORMATS.get(mark);
  if (format === undefined) return yield* bytes;
  await bytes.next().then(() => bytes.return());
  throw new SetupError(`${input.name} is ${format}.`);
}

/** Not every browser can loop over a stream. */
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

async function* counted(input: RecordInput, { signal, onBytes }: Reading): Bytes {
  for await (const chunk of chunksOf(input.open())) {
    signal?.throwIfAborted();
    onBytes?.(chunk.length);
    yield chunk;
  }
}

async function withMark(bytes: Bytes): Promise<[hex: string, all: Bytes]> {
  let head: Uint8Array = new Uint8Array();
  while (head.length < MARK_LENGTH) {
    const next = await bytes.next();
    if (next.done) break;
    head = joinBytes(head, next.value);
  }
  async function* all(): Bytes {
    try {
      yield head;
      yield* bytes;
    } finally {
      await bytes.return();
    }
  }
  const mark = [...head.subarray(0, MARK_LENGTH)].map((byte) => byte.toString(16).padStart(2, '0'));
  return [mark.join(''), all()];
}

async function* gunzip(input: RecordInput, bytes: Bytes, { signal }: Reading): Bytes {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  let failure: unknown;
  // Each write is awaited, since a pipe would read the whole file ahead of a slow consumer.
  async function feed(): Promise<void> {
    for await (const chunk of bytes) await writer.write(chunk as Uint8Array<ArrayBuffer>);
    await writer.close();
  }
  feed().catch((thrown) => writer.abort((failure = thrown)).catch(() => undefined));
  try {
    yield* chunksOf(readable);
  } catch (thrown) {
    signal?.throwIfAborted();
    if (failure instanceof SetupError) throw failure;
    throw new SetupError(`${input.name} is a damaged or cut-off gzip file: ${messageOf(thrown)}.`);
  }
}
