import { detectEncoding } from '@harvestql/core/reading';
import type { Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';
import { readBytes } from './bytes.js';
import { decoderFor, type Decoder } from './decoder.js';

export type Format = 'json' | 'table';

const JSON_NAME = /\.(?:json|ndjson|jsonl|ldjson|bulk)(?:\.gz)?$/i;
const TABLE_NAME = /\.(?:csv|tsv|tab|psv)(?:\.gz)?$/i;
const TELLING_LENGTH = 64;

/** Streams a file as blocks of whole lines. Each line ends in `\n`, however it was saved. */
export async function* readText(
  input: RecordInput,
  format: Format,
  reading: Reading,
): AsyncGenerator<string, void> {
  let decode: Decoder | undefined;
  let rest = '';
  let endedInReturn = false;
  for await (const chunk of readBytes(input, reading)) {
    decode ??= decoderFor(input, chunk, format === 'table', reading);
    let text = decode(chunk);
    if (text === '') continue;
    // A CRLF may be cut in two between chunks.
    if (endedInReturn && text[0] === '\n') text = text.slice(1);
    endedInReturn = text.endsWith('\r');
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    const end = text.lastIndexOf('\n') + 1;
    if (end > 0) yield rest + text.slice(0, end);
    rest = end > 0 ? text.slice(end) : rest + text;
  }
  rest += decode?.() ?? '';
  if (rest !== '') yield `${rest}\n`;
}

/** By how the file starts, and where that leaves doubt, by its name. */
export async function formatOf(input: RecordInput, reading: Reading): Promise<Format> {
  if (JSON_NAME.test(input.name)) return 'json';
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let start = '';
  for await (const chunk of readBytes(input, reading)) {
    decoder ??= new TextDecoder(detectEncoding(chunk));
    start = (start + decoder.decode(chunk, { stream: true })).trimStart();
    if (start.length >= TELLING_LENGTH) break;
  }
  if (TABLE_NAME.test(input.name)) return /^(?:\{\s*"|\[\s*[{\]])/.test(start) ? 'json' : 'table';
  return /^(?:[{[]|\/[/*]|$)/.test(start) ? 'json' : 'table';
}

/** Whether a file that lies in a folder is worth opening. */
export function isRecordFile(name: string): boolean {
  return JSON_NAME.test(name) || TABLE_NAME.test(name) || /\.txt(?:\.gz)?$/i.test(name);
}

export function tableName({ name }: Pick<RecordInput, 'name'>): string {
  return name.replace(/^.*[/\\]/, '').replace(/(?:\.[a-z]+)?(?:\.gz)?$/i, '');
}
