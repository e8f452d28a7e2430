import { SetupError } from '../diagnostics/errors.js';
import { isObject, messageOf } from '../support/data.js';
import { didYouMean, quote } from '../support/wording.js';
import type { Plugin } from './plugin.js';

/** What a plugin can add under a name, which a user then chooses. */
type Kind = 'target' | 'backend';

type FactoryOf<Added extends Kind> = NonNullable<Plugin[`${Added}s`]>[string];

const PLAIN_NAME = /^[\w.@/-]+$/;

/** The plugins' factories by name. Throws for a name that is given twice, or that is built in. */
export function pluginFactories<Added extends Kind>(
  kind: Added,
  plugins: readonly Plugin[],
  builtInNames: readonly string[],
): Map<string, FactoryOf<Added>> {
  const factories = new Map<string, FactoryOf<Added>>();
  const owners = new Map<string, string>();
  for (const plugin of plugins) {
    // What is no plugin at all is for the compiler to refuse.
    const added: unknown = plugin?.[`${kind}s`];
    if (added === undefined) continue;
    const entries = isObject(added) ? Object.entries(added) : undefined;
    if (!entries?.every(([name, value]) => PLAIN_NAME.test(name) && typeof value === 'function')) {
      const example = kind === 'target' ? 'sqlTarget' : 'sqlBackend';
      throw new SetupError(
        `"${kind}s" of the plugin ${quote(plugin.name)} must hold a function under each plain name, such as { sql: () => ${example} }.`,
      );
    }
    for (const [name, factory] of entries) {
      if (owners.has(name) || builtInNames.includes(name)) {
        const owner = owners.has(name) ? ` The plugin ${quote(owners.get(name))} adds it too.` : '';
        throw new SetupError(
          `The plugin ${quote(plugin.name)} adds the ${kind} ${quote(name)}, but that name is taken.${owner}`,
        );
      }
      factories.set(name, factory as FactoryOf<Added>);
      owners.set(name, plugin.name);
    }
  }
  return factories;
}

export function unknownName(kind: Kind, name: string, names: readonly string[]): SetupError {
  const hint = [didYouMean(String(name), names), `The ${kind}s are ${names.join(', ')}.`];
  return new SetupError(`There is no ${kind} ${quote(name)}. ${hint.join(' ').trim()}`);
}

/** The error for what a factory threw. A `SetupError` speaks for itself. */
export function factoryFailure(kind: Kind, name: string, cause: unknown): SetupError {
  if (cause instanceof SetupError) return cause;
  const message = `The ${kind} ${quote(name)} cannot be set up: ${messageOf(cause)}`;
  // A plugin may bring its own copy of the class. Such an error is no crash, and needs no stack.
  const isExpected = cause instanceof Error && cause.name === 'SetupError';
  return new SetupError(message, isExpected ? {} : { cause });
}
