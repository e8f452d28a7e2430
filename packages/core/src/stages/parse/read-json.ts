import type { Report } from '../../base/diagnostics/diagnostic.js';
import { InputError } from '../../base/diagnostics/errors.js';
import { Reporter } from '../../base/diagnostics/reporter.js';
import { limitExceeded, type Limits } from '../../base/contracts/limits.js';
import { stripMark } from './decode-text.js';
import { jsonLocator } from './json-locator.js';
import { readCarefully } from './read-carefully.js';
import { scanJson, type Scan } from './scan-json.js';
import { shortestLength } from './shortest-json.js';

/** Room for the JSON that stands around and inside the terms. */
const SPARE_NESTING = 64;
const MEMBERS_PER_TERM = 12;
const DEEPEST_FILE = 1000;

/**
 * `JSON.parse` rounds a long number, and drops a repeated key, without a word. So its result stands
 * only where neither can have happened, and a slower reader takes all else.
 */
export function readJson(text: string, reporter: Reporter, limits: Limits): unknown {
  // Programs send text without white space, whose length alone tells.
  const isCompact = text.length <= mostMembers(limits) && text[text.indexOf(':') + 1] !== ' ';
  const compact = isCompact ? tryNative(text) : undefined;
  if (compact !== undefined && shortestLength(compact, mostNesting(limits)) === text.length) {
    reporter.locate = jsonLocator(text);
    return compact;
  }

  const scan = scanJson(text);
  const excess = findExcess(scan, limits);
  if (excess) return reporter.halt(excess);
  reporter.locate = jsonLocator(text);
  const plain = scan.mayRoundNumber ? undefined : isCompact ? compact : tryNative(text);
  if (plain !== undefined && countKeys([plain]) === scan.keys) return plain;
  return readCarefully(text, reporter, { refuseRepeatedKeys: true });
}

/**
 * Reads JSON as people save it, with a byte-order mark, comments or trailing commas. A number that
 * JavaScript would round to another integer becomes a string. Throws an `InputError`.
 */
export function parseJson(source: string): unknown {
  const text = stripMark(source);
  const scan = scanJson(text);
  const isTooDeep = scan.nesting > DEEPEST_FILE;
  const plain = isTooDeep || scan.mayRoundNumber ? undefined : tryNative(text);
  if (plain !== undefined) return plain;
  const reporter = new Reporter(1);
  reporter.text = text;
  const value = isTooDeep
    ? reporter.halt({ code: 'input-limit', message: 'The JSON is nested too deeply.' })
    : readCarefully(text, reporter, { refuseRepeatedKeys: false });
  if (reporter.failed) throw new InputError(reporter.finish());
  return value;
}

/** Refuses, before any parsing, what is far past the limits. Validation counts exactly. */
function findExcess({ nesting, objects, members }: Scan, limits: Limits): Report | undefined {
  if (nesting > mostNesting(limits)) return limitExceeded(limits, 'maxDepth');
  if (members <= mostMembers(limits)) return undefined;
  return limitExceeded(limits, objects > limits.maxTerms ? 'maxTerms' : 'maxValues');
}

function mostNesting({ maxDepth }: Limits): number {
  return 2 * maxDepth + SPARE_NESTING;
}

function mostMembers({ maxValues, maxTerms }: Limits): number {
  return maxValues + MEMBERS_PER_TERM * (maxTerms + 1);
}

function tryNative(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function countKeys(holder: object): number {
  let keys = 0;
  if (Array.isArray(holder)) {
    for (const item of holder) if (isHolder(item)) keys += countKeys(item);
    return keys;
  }
  for (const key in holder) {
    const member: unknown = holder[key as keyof object];
    keys += isHolder(member) ? 1 + countKeys(member) : 1;
  }
  return keys;
}

function isHolder(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
