export { EngineError, type EngineErrorCode, type RunOptions } from '@harvestql/backend';
export { connectCluster, isRunnable } from '@harvestql/backend-elasticsearch';
export type {
  ClusterClient,
  ClusterConnection,
  ClusterOptions,
  ClusterRequest,
  Credentials,
  SendOptions,
} from '@harvestql/backend-elasticsearch';
export { createEvaluator } from './create-evaluator.js';
export type { Evaluator, EvaluatorOptions, IndexState } from './evaluator.js';
export { planQuery, type QueryPlan } from './plan-query.js';
