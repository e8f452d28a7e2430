import type { Compiler, CompilerOptions, Diagnostic, FieldSchema } from '@harvestql/core';
import type { Reports, Scratch } from '@harvestql/reports';
import type { Abilities, Backend } from './backend.js';

export interface BackendEvaluatorOptions extends Omit<
  CompilerOptions<object>,
  'target' | 'schema'
> {
  /** Brings the schema and the target. It is closed with the evaluator. */
  readonly backend: Backend;
  /** How often a recheck may look at the rows of one record. 10,000,000 by default. */
  readonly maxWork?: number;
  /** Room for a large sort, such as `temporaryScratch`. Without it, a sort is held in memory. */
  readonly createScratch?: () => Scratch;
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  /** Called before the query runs, if it or the backend has warnings. */
  readonly onWarnings?: (warnings: readonly Diagnostic[]) => void;
  /**
   * Called by `ids` for each page. In a recheck, `count` calls it too: the first two numbers are then
   * of candidates checked, and `selected` tells how many of these have passed.
   */
  readonly onProgress?: (received: number, total: number, selected?: number) => void;
  /** Called before records are read from the backend. If it throws, that ends the run. */
  readonly onRead?: (isRecheck: boolean) => void;
}

/** The backend as it is now. It is the same object while nothing changes. */
export interface BackendState {
  readonly compiler: Compiler<object>;
  readonly schema: FieldSchema;
  /** What the schema was read from, if the backend has such a thing. */
  readonly mapping?: unknown;
  readonly abilities?: Abilities;
}

/**
 * A refused query throws an `InputError`, and so does a record that a recheck cannot decide. A backend
 * that cannot give a whole result throws its own error, such as an `EngineError`.
 */
export interface BackendEvaluator extends Reports {
  count(query: unknown, options?: RunOptions): Promise<number>;
  /** The result is whole only if the loop ends without an error. The order is the backend's. */
  ids(query: unknown, options?: RunOptions): AsyncGenerator<string, void>;
  inspect(options?: Pick<RunOptions, 'signal' | 'onWarnings'>): Promise<BackendState>;
  /** Closes the backend. The signal ends any waiting for its clean-up. */
  close(options?: Pick<RunOptions, 'signal'>): Promise<void>;
}
