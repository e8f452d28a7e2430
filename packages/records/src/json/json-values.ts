import { InputError, SetupError } from '@harvestql/core';
import { parseJson } from '@harvestql/core/reading';
import { readText } from '../input/text.js';
import type { ReadContext } from '../read/context.js';
import type { RecordInput } from '../record-set.js';

export type ValueOnLine = readonly [value: unknown, line: number];

const BLANK_OR_COMMENT = /^\s*(?:\/\/.*\s*|\/\*(?:(?!\*\/).)*\*\/\s*)?$/;
const WHOLE_OBJECT = /^\s*\{.*\}/s;
/** Any number that `JSON.parse` might round, and some text that only looks like one. */
const LONG_NUMBER = /[:,[]\s*-?\d(?:[\d.]{15}|[\d.]*[eE])/;
/** Each such number has sixteen digits and points in a row, or an exponent. */
const SIGNS_OF_LONG_NUMBER = [new RegExp('[\\d.]'.repeat(16)), /\d[eE]/];
const BATCH_SIZE = 1000;
/** A JavaScript string cannot be much longer. */
const LONGEST_DOCUMENT = 500_000_000;

/**
 * Reads the values of a JSON file in batches. The first line with content decides how:
 *
 *     {"id": 1}      A whole object, so the file is NDJSON. It is streamed, and each line is
 *     {"id": 2}      parsed by itself.
 *
 *     [              Anything else starts one document. That is collected in memory and parsed
 *       {"id": 1}    at the end, and each item of an array is then a value.
 *     ]
 *
 * `JSON.parse` would turn the id 9007199254740993 into 9007199254740992. So a line of NDJSON that
 * may have such a number goes to the core's parser, which keeps every digit. So does a line that
 * `JSON.parse` refuses, since the core's takes comments, and says where an error is.
 */
export async function* readJsonValues(
  input: RecordInput,
  context: ReadContext,
): AsyncGenerator<ValueOnLine[], void> {
  let document: string | undefined;
  let isNdjson = false;
  let line = 0;

  function readLines(block: string): ValueOnLine[] {
    const values: ValueOnLine[] = [];
    const blockHasLongNumber = hasLongNumber(block);
    for (let start = 0, end; (end = block.indexOf('\n', start)) >= 0; start = end + 1) {
      const text = block.slice(start, end);
      line++;
      const needsExactParser = !isNdjson || (blockHasLongNumber && LONG_NUMBER.test(text));
      const value = needsExactParser ? undefined : tryNativeParser(text);
      if (value !== undefined) {
        values.push([value, line]);
        continue;
      }
      if (BLANK_OR_COMMENT.test(text)) continue;
      isNdjson ||= WHOLE_OBJECT.test(text);
      if (!isNdjson) {
        // Empty lines stand for those that were skipped, so that an error names the right one.
        document = '\n'.repeat(line - 1) + block.slice(start);
        break;
      }
      const withoutComma = text.trimEnd().replace(/,$/, '');
      values.push([parseExactly(withoutComma, input, line), line]);
    }
    return values;
  }

  for await (const block of readText(input, 'json', context)) {
    if (document === undefined) yield readLines(block);
    else if (document.length + block.length > LONGEST_DOCUMENT) throw tooLong(input);
    else document += block;
  }
  if (!isNdjson) yield* valuesOfDocument(document, input);
}

function* valuesOfDocument(text: string | undefined, input: RecordInput): Generator<ValueOnLine[]> {
  if (text === undefined) {
    throw new SetupError(`${input.name} is empty. For no records at all, write [].`);
  }
  const values = [parseExactly(text, input, 1)].flat();
  for (let start = 0; start < values.length; start += BATCH_SIZE) {
    // In place of a line, each has its number from 1, negated. See `placeOf`.
    yield values.slice(start, start + BATCH_SIZE).map((value, at) => [value, -(start + at + 1)]);
  }
}

/** Most blocks have neither sign, and need no closer look. */
function hasLongNumber(block: string): boolean {
  return SIGNS_OF_LONG_NUMBER.some((sign) => sign.test(block)) && LONG_NUMBER.test(block);
}

function tryNativeParser(text: string): unknown {
  if (!text.endsWith('}')) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseExactly(text: string, { name }: RecordInput, firstLine: number): unknown {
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
