import { SetupError, type EmitContext } from '@harvestql/core';

/** What a cluster accepts. Raise one only after raising the cluster's own setting. */
export interface EngineLimits {
  /** In the whole query for `es7`; in one `bool` for `es2`. */
  readonly maxClauses: number;
  /** Levels of `bool`. */
  readonly maxBoolDepth: number;
  /** Levels of any clause, the leaf included. */
  readonly maxQueryDepth: number;
  /** Values in one `terms`. Longer lists are split. */
  readonly maxTermsValues: number;
  /** Values in one `ids`. Longer lists are split. */
  readonly maxIds: number;
  /** Bytes in one prefix, wildcard or regexp. */
  readonly maxPatternLength: number;
}

/** What an evaluator hands to a target, when the settings of the index have limits of their own. */
export interface LimitedContext extends EmitContext {
  readonly indexLimits?: Partial<EngineLimits>;
}

/** The lowest of all supported versions. */
const DEFAULTS: EngineLimits = {
  maxClauses: 1024,
  maxBoolDepth: 20,
  maxQueryDepth: 30,
  maxTermsValues: 65_536,
  maxIds: 10_000,
  maxPatternLength: 1000,
};

export function engineLimits(chosen: Partial<EngineLimits> = {}): EngineLimits {
  for (const [name, limit] of Object.entries(chosen)) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      const names = Object.keys(DEFAULTS).join(', ');
      throw new SetupError(`There is no engine limit named "${name}". There are: ${names}.`);
    }
    if (!(limit >= 2 && (Number.isInteger(limit) || limit === Infinity))) {
      throw new SetupError(`engineLimits.${name} must be a whole number above 1.`);
    }
  }
  return { ...DEFAULTS, ...chosen };
}

export function lowestOf(limits: EngineLimits, others: Partial<EngineLimits>): EngineLimits {
  const lower = Object.entries(others).filter(
    ([name, limit]) => limit < limits[name as keyof EngineLimits],
  );
  return { ...limits, ...Object.fromEntries(lower) };
}

export function chunks<Item>(items: readonly Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}
