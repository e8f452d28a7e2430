export type { Candidate, Recheck, RecheckOptions, RecheckPlan } from './plan.js';
export { planRecheck } from './plan-recheck.js';
