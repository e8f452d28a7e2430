import type { BackendEvaluator, BackendState, RunOptions } from '@harvestql/backend';
import type { ElasticsearchOptions } from '@harvestql/backend-elasticsearch';
import type { Engine } from '@harvestql/backend-elasticsearch/support';
import type { CompilerOptions } from '@harvestql/core';

export interface EvaluatorOptions
  extends Omit<CompilerOptions<object>, 'target' | 'schema'>, ElasticsearchOptions {
  /** How often a recheck may look at the rows of one record. 10,000,000 by default. */
  readonly maxWork?: number;
}

/** The index as it is now. Its `mapping` is the cluster's reply, unless one was given, or a schema. */
export interface IndexState extends BackendState {
  /** Absent if the account may not ask. */
  readonly engine?: Engine;
}

/** The evaluator of any backend is one of these too. Only that of a cluster tells an `engine`. */
export interface Evaluator extends BackendEvaluator {
  inspect(options?: Pick<RunOptions, 'signal' | 'onWarnings'>): Promise<IndexState>;
}
