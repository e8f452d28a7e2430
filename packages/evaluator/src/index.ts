export type { ClusterOptions, SendOptions } from './cluster.js';
export { connectCluster, type ClusterConnection } from './connect-cluster.js';
export type { ClusterClient, ClusterRequest, Credentials } from './connection.js';
export { createEvaluator } from './create-evaluator.js';
export { EngineError, type EngineErrorCode } from './engine-error.js';
export type { Evaluator, EvaluatorOptions, IndexState, RunOptions } from './evaluator.js';
export { planQuery, type QueryPlan } from './plan-query.js';
export { isRunnable } from './targets.js';
