// What our own backends and evaluators share. Not for plugins: it may change in any release.
export type { FieldPaths } from './backend.js';
export { checkCompilerOptions } from './check-options.js';
export { planFor } from './plan.js';
export { letOthersRun } from './let-others-run.js';
