import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { JsonSchema } from './json-schema.js';
import type { OperatorMetadata } from './operator.js';
import type { Plugin, Stage } from './plugin.js';
import type { Target } from './target.js';
import type { Limits } from './limits.js';
import type { Clock } from './services.js';
import type { FieldSchema } from '../query/field.js';
import type { Query } from '../query/query.js';

export interface CompilerOptions<Output> {
  readonly plugins: readonly Plugin[];
  readonly target: Target<Output>;
  /** Lets the compiler check fields, and read values as their type. */
  readonly schema?: FieldSchema;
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

/** Each method takes a query as an object, as text, or as the bytes of a file. */
export interface Compiler<Output = unknown> {
  readonly targetName: string;
  readonly operators: readonly LoadedOperator[];
  readonly limits: Limits;
  compile(query: unknown): Result<{ readonly output: Output }>;
  /** Succeeds exactly when `compile` does. */
  validate(query: unknown): Validation;
  /** The query as JSON in one spelling. Checks what holds whatever the mapping is. */
  parse(query: unknown): Result<{ readonly query: Query }>;
  /** The query as an English outline. */
  explain(query: unknown): Result<{ readonly text: string }>;
  /** The result of each stage that ran. */
  trace(query: unknown): Validation & { readonly steps: readonly TraceStep[] };
  /** The JSON Schema of the language that the loaded plugins make. */
  jsonSchema(): JsonSchema;
}
