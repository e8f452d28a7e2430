// All of `harvestql` that needs no Node API. Bundlers for the browser get this in place of index.ts.
export * from '@harvestql/core';
export {
  decodeText,
  detectEncoding,
  editsFor,
  indexedValue,
  parseJson,
  regexpMatcher,
  standardWords,
  startsAsJson,
} from '@harvestql/core/reading';
export * from '@harvestql/backend';
export { queryBuilder, type QueryBuilder, type TermBuilder } from '@harvestql/builder';
export type { Config } from '@harvestql/cli';
export { basicOperators } from '@harvestql/operators-basic';
export * from '@harvestql/operators-codes';
export { geoOperators } from '@harvestql/operators-geo';
export { rangeOperators } from '@harvestql/operators-range';
export * from '@harvestql/operators-stored-lists';
export { proximityOperators, textOperators } from '@harvestql/operators-text';
export {
  createIndexCompiler as createCompiler,
  schemaFromMapping,
  type Clause,
  type EngineLimits,
} from '@harvestql/query-dsl';
export * from '@harvestql/recheck';
export * from '@harvestql/records';
export { groupLabel } from '@harvestql/reports';
export type {
  Breakdown,
  BreakdownOptions,
  ExportOptions,
  Funnel,
  FunnelStep,
  Group,
  Grouping,
  GroupKey,
  Hint,
  HintOptions,
  ListedField,
  Member,
  MembersOptions,
  NumberStats,
  ReportOptions,
  Reports,
  Timeline,
  TimelineRow,
  Values,
  ValuesOptions,
} from '@harvestql/reports';
export * from '@harvestql/syntax-query-dsl';
export * from '@harvestql/syntax-text';
export * from '@harvestql/target-erasearch';
export * from '@harvestql/target-es2';
export * from '@harvestql/target-es7';
export * from '@harvestql/target-esql';
export { memory, type MemoryOptions, type Predicate } from '@harvestql/target-memory';
export { targetNamed, targetNames, type TargetNamedOptions } from '@harvestql/targets';
