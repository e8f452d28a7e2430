import type { Condition } from '../condition/condition.js';
import type { Report } from '../diagnostics/diagnostic.js';

export interface EmitContext {
  /** An error refuses the query, whatever `emit` then returns. */
  readonly report: (report: Report) => void;
}

export interface Target<Output = unknown> {
  readonly name: string;
  /** Whose native clauses it takes, if not those under its own name. */
  readonly dialect?: string;
  /** `false` if its output must follow the query as written. */
  readonly optimize?: boolean;
  emit(condition: Condition, context: EmitContext): Output;
}

export function defineTarget<Output>(target: Target<Output>): Target<Output> {
  return target;
}
