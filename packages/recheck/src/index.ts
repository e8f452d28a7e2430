export { describeRecheck, type RecheckedPart, type RecheckSummary } from './describe.js';
export type { Candidate, Narrowed, Recheck, RecheckOptions, RecheckPlan } from './plan.js';
export { planRecheck } from './plan-recheck.js';
