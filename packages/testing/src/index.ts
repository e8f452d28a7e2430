export { testBackend, type BackendData, type BackendTests } from './backend/test-backend.js';
export { conformance, type ConformanceCase, type RefusalCase } from './conformance.js';
export type { TestRecord } from './records.js';
export { createTestIndex, type TestIndex } from './test-index.js';
export {
  testOperator,
  type InvalidCase,
  type OperatorTests,
  type ValidCase,
} from './test-operator.js';
export { testTarget, type TargetTests } from './test-target.js';
