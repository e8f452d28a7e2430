import type { Compiler, CompilerOptions, Diagnostic, FieldSchema, Target } from '@harvestql/core';
import type { EngineLimits } from '@harvestql/query-dsl';
import type { Reports } from '@harvestql/reports';
import type { ClusterOptions } from './cluster.js';
import type { Engine } from './engine.js';

export interface EvaluatorOptions extends Omit<CompilerOptions<object>, 'target'>, ClusterOptions {
  /** An index, an alias, a pattern, or several with commas between. */
  readonly index: string;
  /** Found from the cluster if left out. */
  readonly target?: Target<object>;
  /** For the target that is found from the cluster. */
  readonly engineLimits?: Partial<EngineLimits>;
  /** In place of the cluster's own. The engine and the settings of the index still count. */
  readonly mapping?: object;
  /** Taken as it is. With neither this nor `mapping`, the cluster is asked before each query. */
  readonly schema?: FieldSchema;
  /** Ids in each page. 5,000 by default, and never more than the index allows. */
  readonly pageSize?: number;
  /** How often a recheck may look at the rows of one record. 10,000,000 by default. */
  readonly maxWork?: number;
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  /** Called before the query runs, if it or the index has warnings. */
  readonly onWarnings?: (warnings: readonly Diagnostic[]) => void;
  /**
   * Called by `ids` for each page. In a recheck, `count` calls it too: the first two numbers are then
   * of candidates checked, and `selected` tells how many of these have passed.
   */
  readonly onProgress?: (received: number, total: number, selected?: number) => void;
}

/** The index as it is now. The same object while nothing changes. */
export interface IndexState {
  readonly compiler: Compiler<object>;
  readonly schema: FieldSchema;
  /** The cluster's reply. Absent if a mapping or schema was given. */
  readonly mapping?: unknown;
  /** Absent if the account may not ask. */
  readonly engine?: Engine;
}

/**
 * A refused query throws an `InputError`, and so does a record that a recheck cannot decide.
 * Anything else short of a whole result throws an `EngineError`.
 */
export interface Evaluator extends Reports {
  count(query: unknown, options?: RunOptions): Promise<number>;
  /** The result is whole only if the loop ends without an error. The order is arbitrary. */
  ids(query: unknown, options?: RunOptions): AsyncGenerator<string, void>;
  inspect(options?: Pick<RunOptions, 'signal' | 'onWarnings'>): Promise<IndexState>;
  /** Closes the connection, once finished scrolls are released, 5 seconds pass or the signal aborts. */
  close(options?: Pick<RunOptions, 'signal'>): Promise<void>;
}
