import type { Report } from '../diagnostics/diagnostic.js';
import { SetupError } from '../diagnostics/errors.js';
import { count, didYouMean } from '../support/wording.js';

/** What one query may hold. */
export interface Limits {
  /** Bytes of text. */
  readonly maxInputBytes: number;
  /** Levels of branches and concepts inside each other. */
  readonly maxDepth: number;
  /** Terms and params together. */
  readonly maxTerms: number;
  /** Values in all lists together. */
  readonly maxValues: number;
  readonly maxDiagnostics: number;
}

export const DEFAULT_LIMITS: Limits = {
  maxInputBytes: 16 * 1024 * 1024,
  maxDepth: 256,
  maxTerms: 100_000,
  maxValues: 1_000_000,
  maxDiagnostics: 100,
};

// The stages recurse, and this many levels fit a default stack.
const DEEPEST = 600;

/** A `having` or a union takes the stack of several branches, whatever `maxDepth` allows. */
export const DEEPEST_RELATIONS = 128;
/** Unions of the lists inside a named row could double the paths of a name at each level. */
export const MOST_POOLED_PATHS = 128;

const UNITS = {
  maxInputBytes: 'bytes',
  maxDepth: 'levels',
  maxTerms: 'terms and params',
  maxValues: 'list values',
};

export function checkLimits(limits: Limits): Limits {
  for (const [name, limit] of Object.entries(limits)) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name)) {
      const hint = didYouMean(name, Object.keys(DEFAULT_LIMITS)) ?? '';
      throw new SetupError(`There is no limit named "${name}". ${hint}`.trim());
    }
    if (!Number.isSafeInteger(limit) || limit < 1) {
      throw new SetupError(`limits.${name} must be a whole number above 0.`);
    }
  }
  if (limits.maxDepth > DEEPEST) throw new SetupError(`limits.maxDepth can be ${DEEPEST} at most.`);
  return limits;
}

export function limitExceeded(limits: Limits, name: keyof typeof UNITS): Report {
  return {
    code: 'input-limit',
    message: `The query has more than ${count(limits[name])} ${UNITS[name]}.`,
    hint: `The option limits.${name} raises this limit.`,
  };
}
