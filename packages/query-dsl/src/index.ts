export type { Clause } from './clause.js';
export { ClauseWriter } from './clause-writer.js';
export { chunks, engineLimits, type EngineLimits, type LimitedContext } from './engine-limits.js';
export { withIndexRules } from './index-rules.js';
export { combineMappings } from './mapping/combine-mappings.js';
export type { MappingOptions } from './mapping/engine.js';
export { schemaFromMapping } from './mapping/schema-from-mapping.js';
export { findMappings } from './mapping/find-mappings.js';
export { shortNeighbours } from './short-neighbours.js';
