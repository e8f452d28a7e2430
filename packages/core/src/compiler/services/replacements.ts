import type { Plugin } from '../../base/contracts/plugin.js';
import { SetupError } from '../../base/diagnostics/errors.js';
import { blame, pluginLabel } from '../../base/diagnostics/plugin-failure.js';

interface Override {
  readonly plugin: string;
  readonly override: object;
}

export function findOverrides(plugins: readonly Plugin[], known: string[]): Map<string, Override> {
  const overrides = new Map<string, Override>();
  for (const { name: plugin, services = {} } of plugins) {
    for (const [name, override] of Object.entries<object | undefined>(services)) {
      if (override === undefined) continue;
      if (!known.includes(name)) {
        throw new SetupError(
          `${pluginLabel(plugin)} replaces "${name}", but the services are ${known.join(', ')}. A plugin's own service is replaced under "replaces".`,
        );
      }
      const rival = overrides.get(name)?.plugin;
      if (rival !== undefined) {
        throw new SetupError(
          `Plugins "${rival}" and "${plugin}" both replace the ${name} service.`,
        );
      }
      overrides.set(name, { plugin, override });
    }
  }
  return overrides;
}

/** Makes the replacement, with each method wrapped so that a crash names the plugin. */
export function replace(plugin: string, override: object, base: object): object {
  const culprit = pluginLabel(plugin);
  let service = override as Record<string, unknown>;
  try {
    if (typeof override === 'function') service = override(base);
    const members = Object.entries(base).map(([key, original]) => {
      const member = service[key];
      if (typeof original !== 'function') return [key, member ?? original];
      if (typeof member !== 'function') throw new Error(`it has no method "${key}".`);
      return [key, (...args: unknown[]) => blame(culprit, () => member.apply(service, args))];
    });
    return { ...service, ...Object.fromEntries(members) };
  } catch (cause) {
    throw new SetupError(`${culprit} gave an unusable service: ${String(cause)}`, { cause });
  }
}
