import { ADDITIONS } from '../base/contracts/additions.js';
import type { CompilerOptions } from '../base/contracts/compiler.js';
import type { Plugin } from '../base/contracts/plugin.js';
import { SetupError } from '../base/diagnostics/errors.js';
import { checkOptionNames } from '../base/diagnostics/options.js';
import { pluginLabel } from '../base/diagnostics/plugin-failure.js';
import { findMisspeltKey, PLUGIN_KEYS, TARGET_KEYS } from './misspelt-keys.js';

const OPTIONS: Record<keyof CompilerOptions<unknown>, true> = {
  plugins: true,
  target: true,
  schema: true,
  nested: true,
  calendarDays: true,
  singleValued: true,
  timeZone: true,
  limits: true,
  clock: true,
  optimize: true,
};

export function checkOptions(options: CompilerOptions<unknown>): void {
  checkOptionNames('createCompiler', options ?? {}, Object.keys(OPTIONS));
  if (typeof options?.target?.emit !== 'function') {
    throw new SetupError('"target" must be a target, such as es7().');
  }
  const misspelt = findMisspeltKey(options.target, TARGET_KEYS);
  if (misspelt) throw new SetupError(`Target "${options.target.name}" is not valid: ${misspelt}`);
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
  const misspelt = findMisspeltKey(plugin, PLUGIN_KEYS);
  if (misspelt) throw new SetupError(`${pluginLabel(plugin.name)} is not valid: ${misspelt}`);
  if (plugin.handles !== undefined && !Array.isArray(plugin.handles)) {
    const names = Object.keys(ADDITIONS).join(', ');
    throw new SetupError(`The "handles" of plugin "${plugin.name}" must be a list, of: ${names}.`);
  }
}
