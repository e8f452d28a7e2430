export type {
  Abilities,
  Backend,
  BackendRecord,
  BackendRun,
  OpenOptions,
  Plan,
  ReadOptions,
  RecordBatch,
} from './backend.js';
export { defineBackend } from './backend.js';
export { createBackendEvaluator } from './create-evaluator.js';
export { EngineError, type EngineErrorCode } from './engine-error.js';
export type {
  BackendEvaluator,
  BackendEvaluatorOptions,
  BackendState,
  RunOptions,
} from './evaluator.js';
export type { Dimension, GroupCounts, GroupRequest, RecordOrder } from '@harvestql/reports';
