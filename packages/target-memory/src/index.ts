export { memory, type MemoryOptions, type Predicate } from './memory.js';

// For the other harvestql packages, which must read a record as this target does.
export { dateReader } from '@harvestql/date-formats';
export { fieldValues } from './field-values.js';
export { relativePath } from '@harvestql/core/support';
export { rowsAt, valuesAt } from './record-paths.js';
export { keptRows, matchedRows, type RowFinder } from './relations/row-finders.js';
export { Row } from './relations/row.js';
