import type { Condition } from '../condition/condition.js';
import type { ConditionKind } from '../condition/kinds.js';
import type { RowsNode } from '../condition/relations.js';
import type { Report } from '../diagnostics/diagnostic.js';
import type { FieldSchema } from '../query/field.js';

export interface EmitContext {
  /** An error refuses the query, whatever `emit` then returns. */
  readonly report: (report: Report) => void;
  /** The schema that the compiler was given, if any. */
  readonly schema?: FieldSchema;
}

export interface Target<Output = unknown> {
  readonly name: string;
  /** Whose native clauses it takes, if not those under its own name. */
  readonly dialect?: string;
  /** `false` if its output must follow the query as written. */
  readonly optimize?: boolean;
  /**
   * The kinds of node that `emit` can write. It meets no other: `compile` refuses those, and an
   * evaluator rechecks them. Without this, a query with a later addition to the language is refused.
   */
  readonly writes?: readonly ConditionKind[];
  /**
   * How it takes child documents: as `rows` of the record like any others, or as `documents`, which
   * are a `nested` or a `count` with a `relation`. Without this, a query on children is refused.
   */
  readonly children?: 'rows' | 'documents';
  /**
   * Gives a row set the form that suits the engine, before the `lower` hooks and the optimiser see
   * it. `(node) => node` takes each as it is. Without this, `simplifyRowSet` is used.
   */
  shapeRowSet?(node: RowsNode<Condition>): Condition;
  emit(condition: Condition, context: EmitContext): Output;
}

/** What the command, the service or the playground knows when a target is chosen by name. */
export interface TargetSettings {
  readonly index?: string;
  readonly engineLimits?: { readonly [name: string]: number | undefined };
}

export type TargetFactory = (settings: TargetSettings) => Target;

export function defineTarget<Output>(target: Target<Output>): Target<Output> {
  // `{ ...es7(), emit }` must not promise for its own `emit` what the first one can do.
  for (const key of ['writes', 'children'].filter((each) => Object.hasOwn(target, each))) {
    Object.defineProperty(target, key, { enumerable: false });
  }
  return target;
}
