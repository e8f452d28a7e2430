import type { Condition } from '../condition/condition.js';
import type { Draft } from '../condition/draft.js';
import type { Locator, Report } from '../diagnostics/diagnostic.js';
import type { Limits } from './limits.js';
import type { Clock, ServiceOverrides } from './services.js';
import type { CheckedQuery } from '../query/checked-query.js';
import type { Field } from '../query/field.js';
import type { Operator, OperatorMetadata } from './operator.js';

export type Stage = 'parse' | 'validate' | 'lower' | 'emit';

export interface HookContext {
  readonly target: string;
  readonly clock: Clock;
  readonly timeZone: string;
  readonly limits: Limits;
  readonly operators: readonly OperatorMetadata[];
  /** The field at a path from the record. Throws if the mapping has none. */
  readonly field: (path: string) => Field;
  readonly report: (report: Report) => void;
  /** For parsers: tells later stages where each node stands in the text. */
  readonly setLocator: (locate: Locator) => void;
}

/** Taps run in order. Each gets the result of the last, and returns a new one or nothing. */
export interface Hook<Value, Replacement = Value> {
  tap(
    name: string | { readonly name: string; readonly stage?: number },
    run: (value: Value, context: HookContext) => Replacement | void,
  ): void;
}

export interface Hooks {
  /** Gets the unchecked query, or a string if the text is not JSON. */
  readonly parse: Hook<unknown>;
  /** Gets the valid parts of a query, also when other parts have errors. */
  readonly validate: Hook<CheckedQuery>;
  /** Runs before the optimiser. */
  readonly lower: Hook<Condition, Draft>;
  readonly emit: Hook<unknown>;
}

export interface Plugin {
  readonly name: string;
  readonly operators?: readonly Operator[];
  readonly services?: ServiceOverrides;
  setup?(hooks: Hooks): void;
}

/**
 * @example
 * const onlyAdults = definePlugin({
 *   name: 'only-adults',
 *   setup(hooks) {
 *     hooks.lower.tap('only-adults', (condition, { field }) =>
 *       and([condition, range(field('dob'), { lte: 'now-18y/d' })]),
 *     );
 *   },
 * });
 */
export function definePlugin(plugin: Plugin): Plugin {
  return plugin;
}
