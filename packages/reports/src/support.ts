// What our own packages share. Not public: it may change in any release.

// For the command, the service and the page
export { hasSuggestion, HiddenFields } from './access/hidden-fields.js';

// For a backend that counts groups itself, and must read a field as a report does
export { checkStored, keptValue, rowPathOf, sourcePathOf } from './access/field-values.js';
export type { Value } from './access/field-values.js';
export type { Extent } from './groups/bands.js';
export { hasPrefix, sharedRows, type Key, type ValueStats } from './groups/group-counts.js';
