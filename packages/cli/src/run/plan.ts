// Loaded only for a query that the target refuses, so that compiling starts fast.
export { planQuery } from '@harvestql/evaluator';
