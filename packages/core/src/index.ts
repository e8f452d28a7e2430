// Composing a compiler
export { createCompiler } from './compiler/create-compiler.js';
export type {
  Compiler,
  CompilerOptions,
  ListedDefinition,
  LoadedOperator,
  PreparedQuery,
  Result,
  TraceStep,
  Validation,
} from './base/contracts/compiler.js';
export type { Diagnostic, Locator, Problem, Report, Span } from './base/diagnostics/diagnostic.js';
export { InputError, SetupError } from './base/diagnostics/errors.js';
export type {
  Field,
  FieldForms,
  FieldMeaning,
  FieldSchema,
  FieldType,
} from './base/query/field.js';
export type { FieldIndexing, Relation } from './base/query/field-indexing.js';
export type { FieldStorage } from './base/query/field-storage.js';
export type * from './base/query/query.js';

// Writing plugins and targets
export * from './base/condition/builders.js';
export type * from './base/condition/condition.js';
export type {
  Bounds,
  Draft,
  Fuzziness,
  NativeClauses,
  PatternSyntax,
  Scalar,
  TextSearch,
} from './base/condition/draft.js';
export type { FromSchema, JsonSchema } from './base/contracts/json-schema.js';
export { defineOperator } from './base/contracts/operator.js';
export type {
  DescribeContext,
  LowerContext,
  Operator,
  OperatorMetadata,
} from './base/contracts/operator.js';
export { definePlugin } from './base/contracts/plugin.js';
export type { Hook, HookContext, Hooks, Plugin, Stage } from './base/contracts/plugin.js';
export { defineTarget } from './base/contracts/target.js';
export type {
  EmitContext,
  Target,
  TargetFactory,
  TargetSettings,
} from './base/contracts/target.js';
export type { BackendFactory, BackendSettings } from './base/contracts/backend.js';
export type { Addition } from './base/contracts/additions.js';
export type { Definitions, StoredDefinition } from './base/contracts/definitions.js';
export type { StoredList, StoredLists } from './base/contracts/stored-lists.js';
export type { Limits } from './base/contracts/limits.js';
export { defineService, provide } from './base/contracts/service-key.js';
export type { ServiceKey, ServiceProvider } from './base/contracts/service-key.js';
export { builtInServices } from './base/contracts/services.js';
export type { FieldResolver, OperatorRegistry, Services } from './base/contracts/services.js';
export type { Clock } from './base/values/clock.js';

// Walking queries and conditions
export { BASIC_KINDS, type ConditionKind } from './base/condition/kinds.js';
export type * from './base/condition/relations.js';
export type * from './base/query/checked-query.js';
export {
  isReference,
  type CheckedReference,
  type DateSource,
  type Duration,
} from './base/query/reference.js';
export { simplifyRowSet } from './base/tree/simplify-row-set.js';
export { nodesOf, pointerOf, rewrite, visit, type Visitor } from './base/tree/walk.js';
