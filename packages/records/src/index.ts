export { openRecords } from './open-records.js';
export { recordsBackend, type RecordsBackendOptions } from './records-backend.js';
export {
  createRecordsEvaluator,
  type RecordsEvaluator,
  type RecordsEvaluatorOptions,
} from './records-evaluator.js';
export type * from './record-set.js';
