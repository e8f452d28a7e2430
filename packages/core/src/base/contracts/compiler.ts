import type { Diagnostic, Report } from '../diagnostics/diagnostic.js';
import type { JsonSchema } from './json-schema.js';
import type { OperatorMetadata } from './operator.js';
import type { Plugin, Stage } from './plugin.js';
import type { FieldResolver } from './services.js';
import type { Target } from './target.js';
import type { Limits } from './limits.js';
import type { Clock } from '../values/clock.js';
import type { Condition } from '../condition/condition.js';
import type { ConditionKind } from '../condition/kinds.js';
import type { CheckedQuery } from '../query/checked-query.js';
import type { FieldSchema } from '../query/field.js';
import type { Query } from '../query/query.js';

export interface CompilerOptions<Output> {
  readonly plugins: readonly Plugin[];
  readonly target: Target<Output>;
  /** Lets the compiler check fields, and read values as their type. */
  readonly schema?: FieldSchema;
  /** Lists that hold rows, although the index does not nest them. Their rows are rechecked. */
  readonly nested?: readonly string[];
  /** Date fields that hold calendar days, although their format allows a time of day. */
  readonly calendarDays?: readonly string[];
  /** Fields that never hold several values. Targets may rely on it, and nothing checks it. */
  readonly singleValued?: readonly string[];
  /** For dates without an offset: an IANA name or an offset such as `+02:00`. UTC by default. */
  readonly timeZone?: string;
  readonly limits?: Partial<Limits>;
  readonly clock?: Clock;
  /** `false` leaves the query as written. It selects the same records either way. */
  readonly optimize?: boolean;
}

export interface Validation {
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export type Result<Success> =
  (Validation & { readonly ok: true } & Success) | (Validation & { readonly ok: false });

export interface TraceStep {
  readonly stage: Stage;
  /** The plugin, or "optimizer", that changed the result. Absent for the stage's own work. */
  readonly changedBy?: string;
  /** Plain JSON, with each field as its path. For reading: its layout may change. */
  readonly result: unknown;
}

export interface LoadedOperator extends OperatorMetadata {
  readonly plugin: string;
}

export interface ListedDefinition {
  readonly name: string;
  readonly kind: 'list' | 'cohort' | 'unreadable';
  /** Of a list. */
  readonly size?: number;
}

/** A query that has passed every stage but the last, for those who run it in several steps. */
export interface PreparedQuery<Output = unknown> {
  readonly query: CheckedQuery;
  /** Shaped for the target, and after the plugins' hooks and the optimiser. */
  readonly condition: Condition;
  readonly target: Target<Output>;
  readonly schema?: FieldSchema;
  /** The kinds of node that the target can write. */
  readonly writes: readonly ConditionKind[];
  /** What `now` means in it. */
  readonly clock: Clock;
  /**
   * The condition with each row set as the query has it, for those who want the rows themselves.
   * The `lower` hooks see this form too, and may refuse it. `createCompiler` always gives it.
   */
  unshaped?(): Result<{ readonly condition: Condition }>;
  /**
   * Prepares another query, through every hook, for the same `now`. With `keepsRowSets`, a concept
   * with a name stays a node of the kind `rows`, even where a simpler one says the same.
   */
  prepareAlike(
    query: unknown,
    options?: { readonly keepsRowSets?: boolean },
  ): Result<PreparedQuery<Output>>;
  /** Writes a condition with the compiler's target and its `emit` hooks. */
  emit(condition: Condition): Result<{ readonly output: Output }>;
  /** Writes it with another target, and without hooks. */
  emitWith<Other>(target: Target<Other>, condition: Condition): Result<{ readonly output: Other }>;
  /** Gives reports about the query their lines and columns. */
  locate(reports: readonly Report[]): readonly Diagnostic[];
}

/** Each method takes a query as an object, as text, or as the bytes of a file. */
export interface Compiler<Output = unknown> {
  readonly targetName: string;
  readonly operators: readonly LoadedOperator[];
  readonly limits: Limits;
  readonly timeZone: string;
  /** The fields as a query sees them. A hook may still refuse one. */
  readonly fields: FieldResolver;
  compile(query: unknown): Result<{ readonly output: Output }>;
  /** Succeeds exactly when `compile` does. */
  validate(query: unknown): Validation;
  /** Stops before the target, so it also takes a query that needs a recheck. */
  prepare(query: unknown): Result<PreparedQuery<Output>>;
  /**
   * The query as JSON in one spelling. Checks what holds whatever the mapping and the library are.
   * With `inline`, named lists and cohorts are written out, so that the query stands alone.
   */
  parse(query: unknown, options?: { readonly inline?: boolean }): Result<{ readonly query: Query }>;
  /**
   * The query as an English outline, also if it needs a recheck. With `isRechecked`, the caller
   * has a plan that rechecks it, so the target need not be able to write it.
   */
  explain(
    query: unknown,
    options?: { readonly isRechecked?: boolean },
  ): Result<{ readonly text: string }>;
  /** The result of each stage that ran. */
  trace(query: unknown): Validation & { readonly steps: readonly TraceStep[] };
  /** What the library has now, by name. */
  definitions(): readonly ListedDefinition[];
  /** The JSON Schema of the language that the loaded plugins make. */
  jsonSchema(): JsonSchema;
}
