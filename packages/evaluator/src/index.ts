export type { ClusterClient, Credentials } from './connection.js';
export { createEvaluator } from './create-evaluator.js';
export { EngineError, type EngineErrorCode } from './engine-error.js';
export type { Evaluator, EvaluatorOptions, IndexState, RunOptions } from './evaluator.js';
