import { SetupError } from '../base/diagnostics/errors.js';
import { didYouMean } from '../base/support/wording.js';
import type { Plugin } from '../base/contracts/plugin.js';
import { resolveServices } from './services/container.js';
import { compileOperators, listOperators } from '../stages/validate/compile-operators.js';
import { createSchemaCompiler } from '../stages/validate/schema-compiler.js';
import { compileShapes } from '../stages/validate/shapes.js';
import { timeZoneNamed } from '../base/values/time-zone.js';
import type { CompilerOptions } from '../base/contracts/compiler.js';
import { createHooks } from './hooks.js';
import type { Setup } from '../base/contracts/run.js';

const OPTIONS = ['plugins', 'target', 'schema', 'timeZone', 'limits', 'clock', 'optimize'];

export function createSetup<Output>(options: CompilerOptions<Output>): Setup<Output> {
  checkOptions(options);
  const { plugins, target, timeZone = 'UTC', optimize = true } = options;
  const { operatorRegistry, ...services } = resolveServices(options);
  const compileSchema = createSchemaCompiler();
  const operators = compileOperators(operatorRegistry.list(), compileSchema);
  return {
    ...services,
    target,
    timeZone: timeZoneNamed(timeZone),
    optimize: optimize && target.optimize !== false,
    hooks: createHooks(plugins),
    shapes: compileShapes(compileSchema),
    operators,
    listedOperators: listOperators(operators),
  };
}

function checkOptions(options: CompilerOptions<unknown>): void {
  // A misspelt timeZone or schema would change who is selected.
  const stranger = Object.keys(options ?? {}).find((key) => !OPTIONS.includes(key));
  if (stranger !== undefined) {
    const hint = didYouMean(stranger, OPTIONS) ?? `The options are ${OPTIONS.join(', ')}.`;
    throw new SetupError(`createCompiler has no option "${stranger}". ${hint}`);
  }
  if (typeof options?.target?.emit !== 'function') {
    throw new SetupError('"target" must be a target, such as es7().');
  }
  if (options.schema !== undefined && typeof options.schema?.fields?.get !== 'function') {
    throw new SetupError('"schema" must be a field schema: use schemaFromMapping(mapping).');
  }
  if (options.clock !== undefined && typeof options.clock?.now !== 'function') {
    throw new SetupError('"clock" must be an object with a method now().');
  }
  if (!Array.isArray(options.plugins)) {
    throw new SetupError('"plugins" must be a list, such as [basicOperators()].');
  }
  options.plugins.forEach(checkPlugin);
}

function checkPlugin(plugin: Plugin | (() => Plugin), index: number): void {
  if (typeof plugin === 'function') {
    throw new SetupError(`plugins[${index}] is a function. Call it: ${plugin.name}().`);
  }
  if (typeof plugin?.name !== 'string' || plugin.name === '') {
    throw new SetupError(`plugins[${index}] must be an object with a name.`);
  }
  if ('lower' in plugin) {
    throw new SetupError(
      `plugins[${index}] is the operator "${plugin.name}". Wrap it: { name, operators: [...] }.`,
    );
  }
}
