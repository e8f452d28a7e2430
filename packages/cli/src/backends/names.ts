import type { BackendFactory, Plugin } from '@harvestql/core';
import { pluginFactories, unknownName } from '@harvestql/core/support';
import type { BackendKind } from '@harvestql/options';

export const BUILT_IN_BACKENDS: ReadonlyMap<string, BackendKind> = new Map([
  ['elasticsearch', 'cluster'],
  ['files', 'files'],
]);

/** The function that a plugin has under this name. Throws if there is none. */
export function backendFactory(name: string, plugins: readonly Plugin[]): BackendFactory {
  const builtInNames = [...BUILT_IN_BACKENDS.keys()];
  const factories = pluginFactories('backend', plugins, builtInNames);
  const factory = factories.get(name);
  if (!factory) throw unknownName('backend', name, [...builtInNames, ...factories.keys()]);
  return factory;
}

/** Throws if two backends have one name. */
export function checkBackendNames(plugins: readonly Plugin[]): void {
  pluginFactories('backend', plugins, [...BUILT_IN_BACKENDS.keys()]);
}
