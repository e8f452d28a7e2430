import { InputError, SetupError } from '@harvestql/core';
import { parseJson } from '@harvestql/core/reading';
import { readText } from '../input/text.js';
import type { Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';

export type Entry = readonly [value: unknown, line: number];

const NO_CONTENT = /^\s*(?:\/\/.*\s*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/;
/** Any number that `JSON.parse` might round, and some text that only looks like one. */
const RISKY_NUMBER = /[:,[]\s*-?\d(?:[\d.]{15}|[\d.]*[eE])/;
/** One of these is in each such number. Spelt out and kept apart, they are found twice as fast. */
const SIGNS_OF_RISK = [new RegExp('[\\d.]'.repeat(16)), /\d[eE]/];
const BATCH_SIZE = 1000;
const LONGEST_DOCUMENT = 500_000_000;

/** NDJSON is streamed. A first line that is no whole object starts one document. */
export async function* readJsonValues(
  input: RecordInput,
  reading: Reading,
): AsyncGenerator<Entry[], void> {
  let document: string | undefined;
  let isStream = false;
  let line = 0;
  for await (const block of readText(input, 'json', reading)) {
    if (document !== undefined) {
      if (document.length + block.length > LONGEST_DOCUMENT) throw tooLong(input);
      document += block;
      continue;
    }
    const entries: Entry[] = [];
    const isPlain = !SIGNS_OF_RISK.some((sign) => sign.test(block)) || !RISKY_NUMBER.test(block);
    for (let start = 0, end; (end = block.indexOf('\n', start)) >= 0; start = end + 1) {
      const text = block.slice(start, end);
      line++;
      const value = isStream && (isPlain || !RISKY_NUMBER.test(text)) ? tryNative(text) : undefined;
      if (value !== undefined) entries.push([value, line]);
      else if (NO_CONTENT.test(text)) continue;
      else if ((isStream ||= /^\s*\{.*\}/s.test(text))) {
        entries.push([parse(text.trimEnd().replace(/,$/, ''), input, line), line]);
      } else {
        document = '\n'.repeat(line - 1) + block.slice(start);
        break;
      }
    }
    yield entries;
  }
  if (isStream) return;
  if (document === undefined) {
    throw new SetupError(`${input.name} is empty. For no records at all, write [].`);
  }
  const values = [parse(document, input, 1)].flat();
  for (let start = 0; start < values.length; start += BATCH_SIZE) {
    yield values.slice(start, start + BATCH_SIZE).map((value, at) => [value, -start - at - 1]);
  }
}

/** Lines that are not plain objects are left to the careful reader. */
function tryNative(text: string): unknown {
  if (!text.endsWith('}')) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parse(text: string, { name }: RecordInput, firstLine: number): unknown {
  try {
    return parseJson(text);
  } catch (thrown) {
    const [error] = thrown instanceof InputError ? thrown.diagnostics : [];
    if (!error) throw thrown;
    const { line = 1, column = 1, message, hint = '' } = error;
    throw new SetupError(`${name}:${firstLine + line - 1}:${column}: ${message} ${hint}`.trim());
  }
}

function tooLong({ name }: RecordInput): Error {
  return new SetupError(`${name} is too long for one JSON value. Save it with one record a line.`);
}
