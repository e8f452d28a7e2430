import { limitExceeded } from '../../base/contracts/limits.js';
import type { Run } from '../../base/contracts/run.js';
import { startsAsJson } from './content-start.js';
import { decode, stripMark } from './decode-text.js';
import { readJson } from './read-json.js';

/** Gives the unchecked query. `plugins` get it too, or the text if that does not start as JSON. */
export function parse(input: unknown, run: Run, plugins: (read: unknown) => unknown): unknown {
  const { reporter, setup } = run;
  const isText = typeof input === 'string' || input instanceof Uint8Array;
  const read = isText ? readText(input, run) : input;
  if (reporter.failed) return undefined;
  const query = plugins(read);
  if (typeof query !== 'string' || reporter.failed) return query;
  reporter.text = query;
  return readJson(query, reporter, setup.limits);
}

function readText(input: string | Uint8Array, { reporter, setup: { limits } }: Run): unknown {
  if (isLargerThan(input, limits.maxInputBytes)) {
    return reporter.halt(limitExceeded(limits, 'maxInputBytes'));
  }
  const text = typeof input === 'string' ? stripMark(input) : decode(input, reporter);
  if (text === undefined) return undefined;
  reporter.text = text;
  return startsAsJson(text) ? readJson(text, reporter, limits) : text;
}

function isLargerThan(input: string | Uint8Array, bytes: number): boolean {
  if (input.length > bytes) return true;
  const mayBe = typeof input === 'string' && input.length * 3 > bytes;
  return mayBe && new TextEncoder().encode(input).length > bytes;
}
