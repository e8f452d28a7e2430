import {
  SetupError,
  type Plugin,
  type Target,
  type TargetFactory,
  type TargetSettings,
} from '@harvestql/core';
import {
  checkOptionNames,
  factoryFailure,
  pluginFactories,
  quote,
  unknownName,
} from '@harvestql/core/support';
import { BUILT_IN } from './built-in.js';

export { DEFAULT_TARGET } from './built-in.js';

export interface TargetNamedOptions extends TargetSettings {
  /** Their `targets` are found too. */
  readonly plugins?: readonly Plugin[];
}

/** The built-in targets, and then those that the plugins add. */
export function targetNames(plugins: readonly Plugin[] = []): string[] {
  return [...factoriesOf(plugins).keys()];
}

/**
 * Makes the target of that name. Throws a `SetupError` if there is none, or it cannot be set up.
 *
 * @example
 * const target = targetNamed(process.env.TARGET ?? 'es7', { plugins, index: 'patients' });
 */
export function targetNamed(name: string, options: TargetNamedOptions = {}): Target {
  checkOptionNames('targetNamed', options, ['plugins', 'index', 'engineLimits']);
  const { plugins = [], index, engineLimits } = options;
  const factories = factoriesOf(plugins);
  const factory = factories.get(name);
  if (!factory) throw unknownName('target', name, [...factories.keys()]);
  try {
    const target = factory({ index, engineLimits });
    if (typeof target?.emit === 'function') return target;
  } catch (cause) {
    throw factoryFailure('target', name, cause);
  }
  throw new SetupError(`The function for the target ${quote(name)} must return { name, emit }.`);
}

function factoriesOf(plugins: readonly Plugin[]): Map<string, TargetFactory> {
  const added = pluginFactories('target', plugins, Object.keys(BUILT_IN));
  return new Map([...Object.entries(BUILT_IN), ...added]);
}
