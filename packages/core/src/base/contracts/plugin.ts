import type { Condition } from '../condition/condition.js';
import type { Draft } from '../condition/draft.js';
import type { Locator, Report } from '../diagnostics/diagnostic.js';
import type { Limits } from './limits.js';
import type { Clock } from '../values/clock.js';
import type { Addition } from './additions.js';
import type { BackendFactory } from './backend.js';
import type { GetService, ServiceKey, ServiceProvider } from './service-key.js';
import type { FieldResolver, ServiceOverrides } from './services.js';
import type { CheckedQuery } from '../query/checked-query.js';
import type { Field } from '../query/field.js';
import type { Operator, OperatorMetadata } from './operator.js';
import type { TargetFactory } from './target.js';

export type Stage = 'parse' | 'validate' | 'lower' | 'emit';

export interface HookContext {
  readonly target: string;
  readonly clock: Clock;
  readonly timeZone: string;
  readonly limits: Limits;
  readonly operators: readonly OperatorMetadata[];
  /** The field at a path from the record. Throws if the mapping has none. */
  readonly field: (path: string) => Field;
  /** To ask for a field that may not exist. */
  readonly fields: FieldResolver;
  readonly service: GetService;
  /** For parsers: whether the compiler has named lists or cohorts. */
  readonly hasDefinitions: boolean;
  readonly report: (report: Report) => void;
  /** For parsers: tells later stages where each node stands in the text. */
  readonly setLocator: (locate: Locator) => void;
  /** For parsers of other JSON: gives the pointer into the input for one into the query. */
  readonly setOrigin: (find: (pointer: string) => string | undefined) => void;
  /** For parsers whose input shows what is nested: without a mapping, just these paths are. */
  readonly assumeNested: (paths: readonly string[]) => void;
}

/** Taps run in order. Each gets the result of the last, and returns a new one or nothing. */
export interface Hook<Value, Replacement = Value> {
  tap(
    name: string | { readonly name: string; readonly stage?: number },
    run: (value: Value, context: HookContext) => Replacement | void,
  ): void;
}

export interface EmitHook {
  tap<Output = Readonly<Record<string, unknown>>>(
    name: Parameters<Hook<unknown>['tap']>[0],
    run: (output: Output, context: HookContext) => unknown,
  ): void;
}

export interface Hooks {
  /** Gets the unchecked query, or a string if the text is not JSON. */
  readonly parse: Hook<unknown>;
  /** Gets the valid parts of a query, also when other parts have errors. */
  readonly validate: Hook<CheckedQuery>;
  /** Runs before the optimiser. */
  readonly lower: Hook<Condition, Draft>;
  /** Gets the target's output, which for most is a search body. */
  readonly emit: EmitHook;
}

export interface Plugin {
  readonly name: string;
  readonly operators?: readonly Operator[];
  /** By name: makes another operator of one that a plugin has, such as one that takes more values. */
  readonly wraps?: Readonly<Record<string, (operator: Operator) => Operator>>;
  readonly services?: ServiceOverrides;
  /** Services of its own, for its operators and hooks and for those of other plugins. */
  readonly provides?: readonly ServiceProvider[];
  /** Takes the place of services that other plugins provide. One that needs its own key gets theirs. */
  readonly replaces?: readonly ServiceProvider[];
  /** The services that its hooks and operators ask for. */
  readonly needs?: readonly ServiceKey[];
  /** The additions that its `validate` and `lower` hooks know. A query with another is refused. */
  readonly handles?: readonly Addition[];
  /** Targets that `--target`, the config and the playground then offer by these names. */
  readonly targets?: Readonly<Record<string, TargetFactory>>;
  /** Backends that `--backend` and the config then offer by these names. */
  readonly backends?: Readonly<Record<string, BackendFactory>>;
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
