import type { LoadedOperator } from '../../base/contracts/compiler.js';
import { SetupError } from '../../base/diagnostics/errors.js';
import type { JsonSchema } from '../../base/contracts/json-schema.js';
import type { Operator, OperatorMetadata } from '../../base/contracts/operator.js';
import type { RegisteredOperator } from '../../compiler/services/operator-registry.js';
import type { SchemaCompiler } from './schema-compiler.js';
import type { Shape } from './shapes.js';

export interface CompiledOperator extends RegisteredOperator {
  // Copied out of the operator, so that the hot path reads objects of one layout.
  readonly name: string;
  readonly accepts: Operator['accepts'];
  readonly takesField: boolean;
  readonly value: Shape | undefined;
  readonly options: Shape | undefined;
}

const FIELD_TYPES = 'keyword text number date boolean ip geo object nested unknown'.split(' ');

export function compileOperators(
  registered: readonly RegisteredOperator[],
  compile: SchemaCompiler,
): Map<string, CompiledOperator> {
  const operators = new Map<string, CompiledOperator>();
  for (const { operator, plugin } of registered) {
    const rival = operators.get(operator?.name);
    if (rival) {
      throw new SetupError(
        `Plugins "${rival.plugin}" and "${plugin}" both define the operator "${operator.name}".`,
      );
    }
    try {
      operators.set(operator.name, { operator, plugin, ...compileOperator(operator, compile) });
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      const message = `The operator "${operator?.name}" of plugin "${plugin}" is not valid: ${reason}`;
      throw new SetupError(message, { cause });
    }
  }
  return operators;
}

function compileOperator(
  operator: Operator,
  compile: SchemaCompiler,
): Omit<CompiledOperator, keyof RegisteredOperator> {
  const { name, accepts, value } = operator;
  if (typeof name !== 'string' || !/^[a-z][a-z0-9_-]*$/.test(name)) {
    throw new Error('a name has lower-case letters, digits, - and _, and starts with a letter.');
  }
  if (['and', 'or', 'not'].includes(name)) throw new Error('that name belongs to branches.');
  if (typeof operator.lower !== 'function') throw new Error('it has no function "lower".');
  const stranger = accepts?.find((type) => !FIELD_TYPES.includes(type));
  if (stranger) throw new Error(`"${stranger}" is none of ${FIELD_TYPES.join(', ')}.`);
  const shape = (label: string, schema: JsonSchema | undefined): Shape | undefined =>
    schema && { label, schema, check: compile(schema) };
  return {
    name,
    accepts,
    takesField: operator.field !== false,
    value: shape(`the value of "${name}"`, value),
    options: shape(`the options of "${name}"`, optionsSchema(operator)),
  };
}

export function optionsSchema({ options }: OperatorMetadata): JsonSchema | undefined {
  return options && { type: 'object', properties: options, additionalProperties: false };
}

export function takesList({ value }: OperatorMetadata): boolean {
  return [value?.type].flat().includes('array');
}

export function listOperators(operators: ReadonlyMap<string, CompiledOperator>): LoadedOperator[] {
  return [...operators.values()].flatMap(({ operator, plugin }) => {
    const { name, summary, accepts, field, value, options, negationSummary } = operator;
    const listed = { name, summary, plugin, accepts, field, value, options };
    if (negationSummary === undefined) return [listed];
    return [listed, { ...listed, name: `-${name}`, summary: negationSummary }];
  });
}
