import { InputError, SetupError } from '@harvestql/core';
import { parseJson } from '@harvestql/core/reading';
import { readLines } from './read-lines.js';

interface FileRecord {
  readonly id: string;
  readonly source: object;
  /** For messages. */
  readonly place: string;
}

type Entry = readonly [value: unknown, place: string];

const NO_CONTENT = /^\s*(?:\/\/.*\s*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/;
const BULK_ACTION = /^(?:index|create|update|delete)$/;

/** A record's id is its `_id`, else its `id`, else its number in the file. */
export async function* readRecords(file: string): AsyncGenerator<FileRecord> {
  let number = 0;
  let isNumbered: boolean | undefined;
  for await (const [value, place] of readEntries(file)) {
    const fail = (reason: string): SetupError => new SetupError(`${file}, ${place}: ${reason}`);
    if (!isObject(value)) throw fail('a record must be an object.');
    if (isWrapping(value)) throw fail('this is a bulk action or a search reply, not a record.');
    const source = value._source ?? value;
    if (!isObject(source)) throw fail('"_source" must be an object.');
    const id = value._id ?? value.id;
    if (id !== undefined && typeof id !== 'string' && typeof id !== 'number') {
      throw fail('an id must be text or a number.');
    }
    if ((isNumbered ??= id === undefined) !== (id === undefined)) {
      throw fail('some records have an id, and others have none.');
    }
    yield { id: String(id ?? ++number), source, place };
  }
}

/** NDJSON is streamed. A first line that is no whole object starts one document. */
async function* readEntries(file: string): AsyncGenerator<Entry> {
  let document: string[] | undefined;
  let isStream = false;
  let line = 0;
  for await (const text of readLines(file)) {
    line++;
    if (document) document.push(text);
    else if (NO_CONTENT.test(text)) continue;
    else if ((isStream ||= /^\s*\{.*\}/s.test(text))) {
      yield [parse(text.replace(/,\s*$/, ''), file, line), `line ${line}`];
    } else document = ['\n'.repeat(line - 1) + text];
  }
  if (isStream) return;
  if (!document) throw new SetupError(`${file} is empty. For no records at all, write [].`);
  const records = [parse(document.join('\n'), file, 1)].flat();
  yield* records.map((record, index): Entry => [record, `record ${index + 1}`]);
}

function parse(text: string, file: string, firstLine: number): unknown {
  try {
    return parseJson(text);
  } catch (thrown) {
    const [error] = thrown instanceof InputError ? thrown.diagnostics : [];
    if (!error) throw thrown;
    const { line = 1, column = 1, message, hint = '' } = error;
    throw new SetupError(`${file}:${firstLine + line - 1}:${column}: ${message} ${hint}`.trim());
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isWrapping(value: Record<string, unknown>): boolean {
  const [[key = '', inner] = [], ...others] = Object.entries(value);
  const isMetadata = isObject(inner) && Object.keys(inner).every((name) => name.startsWith('_'));
  const isAction = others.length === 0 && BULK_ACTION.test(key) && isMetadata;
  return isAction || (isObject(value.hits) && Array.isArray(value.hits.hits));
}
