// Composing a compiler
export { createCompiler } from './compiler/create-compiler.js';
export type {
  Compiler,
  CompilerOptions,
  LoadedOperator,
  Result,
  TraceStep,
  Validation,
} from './compiler/compiler.js';
export type { Diagnostic, Locator, Problem, Report, Span } from './diagnostics/diagnostic.js';
export { InputError, SetupError } from './diagnostics/errors.js';
export type { Field, FieldSchema, FieldType } from './syntax/field.js';
export type { Branch, Concept, Param, ParamTerm, Query, Term } from './syntax/query.js';

// Writing plugins and targets
export * from './condition/builders.js';
export type * from './condition/condition.js';
export type {
  Bounds,
  Draft,
  Fuzziness,
  NativeClauses,
  PatternSyntax,
  Scalar,
  TextSearch,
} from './condition/draft.js';
export type { FromSchema, JsonSchema } from './plugin/json-schema.js';
export { defineOperator } from './plugin/operator.js';
export type {
  DescribeContext,
  LowerContext,
  Operator,
  OperatorMetadata,
} from './plugin/operator.js';
export { definePlugin } from './plugin/plugin.js';
export type { Hook, HookContext, Hooks, Plugin, Stage } from './plugin/plugin.js';
export { defineTarget } from './plugin/target.js';
export type { EmitContext, Target } from './plugin/target.js';
export type { FieldResolver } from './services/field-resolver.js';
export type { Limits } from './services/limits.js';
export type { OperatorRegistry } from './services/operator-registry.js';
export type { Clock, Services } from './services/services.js';
export type * from './syntax/checked-query.js';
