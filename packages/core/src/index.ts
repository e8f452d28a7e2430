// Composing a compiler
export { createCompiler } from './compiler/create-compiler.js';
export type {
  Compiler,
  CompilerOptions,
  LoadedOperator,
  Result,
  TraceStep,
  Validation,
} from './base/contracts/compiler.js';
export type { Diagnostic, Locator, Problem, Report, Span } from './base/diagnostics/diagnostic.js';
export { InputError, SetupError } from './base/diagnostics/errors.js';
export type { Field, FieldSchema, FieldType } from './base/query/field.js';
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
export type { EmitContext, Target } from './base/contracts/target.js';
export type { FieldResolver } from './compiler/services/field-resolver.js';
export type { Limits } from './base/contracts/limits.js';
export type { OperatorRegistry } from './compiler/services/operator-registry.js';
export type { Clock, Services } from './base/contracts/services.js';
export type * from './base/query/checked-query.js';
