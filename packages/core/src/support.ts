// Small helpers that the harvestql packages share. Not for plugins: they may change in any release.
export { checkOptionNames } from './base/diagnostics/options.js';
export { factoryFailure, pluginFactories, unknownName } from './base/contracts/named-factories.js';
export { compareText } from './base/values/keywords.js';
export { isObject, messageOf, type Data } from './base/support/data.js';
export { count, didYouMean, either, quote } from './base/support/wording.js';

// Building and taking apart conditions and queries
export {
  allOf,
  ALWAYS,
  anyOf,
  atLeastRows,
  conjunctsOf,
  constantOf,
  inRow,
  isConstant,
  negate,
  NEVER,
} from './base/condition/combine.js';
export * as folding from './base/condition/folding.js';
export { isFieldTest, rowPathsOf, type FieldTest } from './base/condition/node-parts.js';
export { isRowSet, setsOf, sourcesOf, type RowSetMember } from './base/condition/row-sets.js';
export { childrenOf, mapConditionChildren } from './base/tree/condition-children.js';
export { freeNames, freeNamesOfMember } from './base/tree/free-names.js';
export { RECORD_NAME } from './base/query/reference.js';
export { allOfTerms, kindOfTerm, visitTerm } from './base/query/terms.js';
export {
  flagOf,
  splitList,
  type Parameter,
  type ParameterTable,
  type ValueOf,
  type ValuesOf,
} from './base/support/parameters.js';
export { fieldCopier } from './base/query/linked-fields.js';
export { isBelow, relativePath } from './base/query/paths.js';
export { rowPathOf, sourcePathOf } from './base/query/rows.js';

// For the packages of an engine
export {
  withStorageRules,
  type AdaptContext,
  type FieldUse,
  type FieldWarning,
  type StorageRules,
} from './base/contracts/storage-rules.js';
export { hasCase } from './base/text/analysis.js';
export {
  isoText,
  readSpelledDate,
  withMonthFirst,
  type SpelledDate,
} from './base/values/date-spellings.js';
