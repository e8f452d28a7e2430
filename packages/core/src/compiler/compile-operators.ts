import type { LoadedOperator } from '../base/contracts/compiler.js';
import type { JsonSchema } from '../base/contracts/json-schema.js';
import { optionsSchema, type Operator } from '../base/contracts/operator.js';
import type { Plugin } from '../base/contracts/plugin.js';
import type { CompiledOperator } from '../base/contracts/run.js';
import type { Shape } from '../base/contracts/shape.js';
import { SetupError } from '../base/diagnostics/errors.js';
import { messageOf } from '../base/support/data.js';
import type { SchemaCompiler } from '../base/schema/schema-compiler.js';
import { findMisspeltKey, OPERATOR_KEYS } from './misspelt-keys.js';
import type { ResolvedServices } from './services/container.js';

const FIELD_TYPES = 'keyword text number date boolean ip geo object nested unknown'.split(' ');

export function compileOperators(
  plugins: readonly Plugin[],
  services: ResolvedServices,
  compile: SchemaCompiler,
): Map<string, CompiledOperator> {
  const operators = new Map<string, CompiledOperator>();
  for (const { operator, plugin } of withoutYielding(services.builtIn.operatorRegistry.list())) {
    const rival = operators.get(operator?.name);
    if (rival) {
      throw new SetupError(
        `Plugins "${rival.plugin}" and "${plugin}" both define the operator "${operator.name}".`,
      );
    }
    const label = `The operator "${operator?.name}" of plugin "${plugin}"`;
    let shapes: Pick<CompiledOperator, 'value' | 'options'>;
    try {
      checkOperator(operator);
      shapes = shapesOf(operator, compile);
    } catch (cause) {
      throw new SetupError(`${label} is not valid: ${messageOf(cause)}`, { cause });
    }
    const needs = [plugins.find(({ name }) => name === plugin)?.needs ?? [], operator.needs ?? []];
    const service = services.access(label, needs.flat());
    operators.set(operator.name, { operator, plugin, ...shapes, service });
  }
  return operators;
}

/** So a plugin can gain an operator whose name another plugin already has. */
function withoutYielding<Entry extends { operator: Operator }>(listed: Iterable<Entry>): Entry[] {
  const entries = [...listed];
  return entries.filter((entry) => {
    if (entry.operator?.yields !== true) return true;
    const rivals = entries.filter(({ operator }) => operator?.name === entry.operator.name);
    return rivals[0] === entry && rivals.every(({ operator }) => operator.yields === true);
  });
}

function checkOperator(operator: Operator): void {
  const { name, accepts } = operator;
  if (typeof name !== 'string' || !/^[a-z][a-z0-9_-]*$/.test(name)) {
    throw new Error('a name has lower-case letters, digits, - and _, and starts with a letter.');
  }
  if (['and', 'or', 'not'].includes(name)) throw new Error('that name belongs to branches.');
  const misspelt = findMisspeltKey(operator, OPERATOR_KEYS);
  if (misspelt) throw new Error(misspelt);
  if (typeof operator.lower !== 'function') throw new Error('it has no function "lower".');
  const stranger = accepts?.find((type) => !FIELD_TYPES.includes(type));
  if (stranger) throw new Error(`"${stranger}" is none of ${FIELD_TYPES.join(', ')}.`);
}

function shapesOf(
  operator: Operator,
  compile: SchemaCompiler,
): Pick<CompiledOperator, 'value' | 'options'> {
  const shape = (part: string, schema: JsonSchema | undefined): Shape | undefined =>
    schema && { label: `the ${part} of "${operator.name}"`, findErrors: compile(schema) };
  return {
    value: shape('value', operator.value),
    options: shape('options', optionsSchema(operator)),
  };
}

export function listOperators(operators: ReadonlyMap<string, CompiledOperator>): LoadedOperator[] {
  return [...operators.values()].flatMap(({ operator, plugin }) => {
    const { name, summary, accepts, field, value, options, negationSummary } = operator;
    const { references, needsMappedField } = operator;
    const listed = {
      name,
      summary,
      plugin,
      accepts,
      field,
      value,
      options,
      references,
      needsMappedField,
    };
    if (negationSummary === undefined) return [listed];
    return [listed, { ...listed, name: `-${name}`, summary: negationSummary }];
  });
}
