export { createReports } from './create-reports.js';
export { groupLabel } from './groups/group-label.js';
export type { Dimension, GroupCounts, GroupRequest } from './groups/group-counts.js';
export type * from './reports.js';
export type * from './results.js';
export type * from './source.js';
