export type { QueryBuilder, TermBuilder } from './builders.js';
export { printTypes } from './print-types.js';
export { queryBuilder } from './query-builder.js';
