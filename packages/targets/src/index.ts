import {
  SetupError,
  type Plugin,
  type Target,
  type TargetFactory,
  type TargetSettings,
} from '@harvestql/core';
import { checkOptionNames, didYouMean, isObject, messageOf, quote } from '@harvestql/core/support';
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
  if (!factory) {
    const names = [...factories.keys()];
    const hint = [didYouMean(String(name), names), `The targets are ${names.join(', ')}.`];
    throw new SetupError(`There is no target ${quote(name)}. ${hint.join(' ').trim()}`);
  }
  try {
    const target = factory({ index, engineLimits });
    if (typeof target?.emit === 'function') return target;
  } catch (cause) {
    if (cause instanceof SetupError) throw cause;
    const message = `The target ${quote(name)} cannot be set up: ${messageOf(cause)}`;
    throw new SetupError(message, { cause });
  }
  throw new SetupError(`The function for the target ${quote(name)} must return { name, emit }.`);
}

function factoriesOf(plugins: readonly Plugin[]): Map<string, TargetFactory> {
  const factories = new Map(Object.entries(BUILT_IN));
  // What is no plugin at all is for the compiler to refuse.
  for (const { name: plugin, targets } of plugins.filter((each) => each?.targets !== undefined)) {
    const entries = isObject(targets) ? Object.entries(targets) : undefined;
    if (
      !entries?.every(
        ([name, factory]) => /^[\w.@/-]+$/.test(name) && typeof factory === 'function',
      )
    ) {
      throw new SetupError(
        `"targets" of the plugin ${quote(plugin)} must hold a function under each plain name, such as { sql: () => sqlTarget }.`,
      );
    }
    for (const [name, factory] of entries) {
      if (factories.has(name)) {
        throw new SetupError(
          `The plugin ${quote(plugin)} adds the target ${quote(name)}, but that name is taken.`,
        );
      }
      factories.set(name, factory);
    }
  }
  return factories;
}
