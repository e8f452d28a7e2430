import { detectEncoding } from '@harvestql/core/reading';
import type { ReadContext } from '../read/context.js';
import type { RecordInput } from '../record-set.js';
import { readBytes } from './bytes.js';

export type Format = 'json' | 'table';

const JSON_NAME = /\.(?:json|ndjson|jsonl|ldjson|bulk)(?:\.gz)?$/i;
const TABLE_NAME = /\.(?:csv|tsv|tab|psv)(?:\.gz)?$/i;
const TEXT_NAME = /\.txt(?:\.gz)?$/i;
const OTHER_DATA_NAME = /\.(?:xlsx?|ods|parquet|zip|sas7bdat|sav|dta|rds|bz2|xz|zst|7z)$/i;

/** `{"`, `[{` or `[]`. A table's first column may be named `[id]`. */
const SURELY_JSON = /^(?:\{\s*"|\[\s*[{\]])/;
/** A bracket, a comment, or nothing at all. */
const LIKELY_JSON = /^(?:[{[]|\/[/*]|$)/;
const SAMPLE_LENGTH = 64;

/** Goes by how the file starts and, where that leaves doubt, by its name. */
export async function formatOf(input: RecordInput, context: ReadContext): Promise<Format> {
  if (JSON_NAME.test(input.name)) return 'json';
  const jsonStart = hasTableName(input.name) ? SURELY_JSON : LIKELY_JSON;
  return jsonStart.test(await startOf(input, context)) ? 'json' : 'table';
}

async function startOf(input: RecordInput, context: ReadContext): Promise<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let start = '';
  for await (const chunk of readBytes(input, context)) {
    decoder ??= new TextDecoder(detectEncoding(chunk));
    start = (start + decoder.decode(chunk, { stream: true })).trimStart();
    if (start.length >= SAMPLE_LENGTH) break;
  }
  return start;
}

export function hasTableName(name: string): boolean {
  return TABLE_NAME.test(name);
}

/** Whether a file that was found in a folder is worth opening. */
export function hasReadableName(name: string): boolean {
  return JSON_NAME.test(name) || TABLE_NAME.test(name) || TEXT_NAME.test(name);
}

/** It cannot be read, but a user may expect it to be. */
export function isOtherDataFile(name: string): boolean {
  return OTHER_DATA_NAME.test(name);
}

/** `export/labs.csv.gz` is the table `labs`. */
export function tableName({ name }: Pick<RecordInput, 'name'>): string {
  return name.replace(/^.*[/\\]/, '').replace(/(?:\.[a-z]+)?(?:\.gz)?$/i, '');
}
