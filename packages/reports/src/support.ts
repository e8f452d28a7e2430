// What our own packages share. Not public: it may change in any release.

// For the command, the service and the page
export { hasSuggestion, HiddenFields } from './access/hidden-fields.js';
export * as jsonSchemas from './table/json-schemas.js';
export type { FileReport, JsonReport, ReportRequest, ReportRow } from './table/report-row.js';
export { REPORT_NAMES, REPORTS, type ReportName, type ReportSwitch } from './table/report-table.js';
export { isSmall } from './table/small-counts/is-small.js';

// For a backend that counts groups itself, and must read a field as a report does
export { checkStored, storedValue } from './access/field-values.js';
export type { Value } from './access/field-values.js';
export type { Extent } from './groups/bands.js';
export { hasPrefix, sharedRows, type Key, type ValueStats } from './groups/group-counts.js';
