import type { Plugin } from '../../base/contracts/plugin.js';
import type { ServiceKey, ServiceProvider } from '../../base/contracts/service-key.js';
import { SetupError } from '../../base/diagnostics/errors.js';
import { pluginLabel } from '../../base/diagnostics/plugin-failure.js';
import { didYouMean } from '../../base/support/wording.js';

export interface Provided {
  readonly plugin: string;
  readonly provider: ServiceProvider;
}

/** The plugins' own services by name. Throws for a clash, a missing one or a cycle. */
export function findProviders(
  plugins: readonly Plugin[],
  builtIn: string[],
): Map<string, Provided> {
  const providers = new Map<string, Provided>();
  for (const { name: plugin, provides = [] } of plugins) {
    if (!Array.isArray(provides) || !provides.every(isProvider)) {
      throw new SetupError(`The "provides" of plugin "${plugin}" must be a list of provide(…).`);
    }
    for (const provider of provides) {
      const { name } = provider.service;
      const rival = providers.get(name)?.plugin;
      if (builtIn.includes(name)) {
        throw new SetupError(
          `${pluginLabel(plugin)} provides the built-in service "${name}". Replace it under "services".`,
        );
      } else if (rival !== undefined) {
        throw new SetupError(
          `Plugins "${rival}" and "${plugin}" both provide the service "${name}".`,
        );
      }
      providers.set(name, { plugin, provider });
    }
  }
  const known = [...builtIn, ...providers.keys()];
  for (const [name, { plugin, provider }] of providers) {
    checkNeeds(`The service "${name}" of plugin "${plugin}"`, provider.needs, known);
  }
  refuseCycles(providers);
  return providers;
}

export function checkNeeds(owner: string, needs: readonly ServiceKey[], known: string[]): void {
  if (!Array.isArray(needs) || !needs.every(isKey)) {
    throw new SetupError(`${owner} must list its "needs" as keys from defineService().`);
  }
  const missing = needs.find(({ name }) => !known.includes(name))?.name;
  if (missing === undefined) return;
  const hint = didYouMean(missing, known) ?? '';
  throw new SetupError(
    `${owner} needs the service "${missing}", which no plugin provides. ${hint}`.trim(),
  );
}

function refuseCycles(providers: ReadonlyMap<string, Provided>): void {
  const finished = new Set<string>();
  function follow(name: string, trail: readonly string[]): void {
    if (trail.includes(name)) {
      const cycle = [...trail.slice(trail.indexOf(name)), name];
      const steps = cycle.map((each) => `"${each}" of plugin "${providers.get(each)?.plugin}"`);
      throw new SetupError(`Services need each other in a cycle: ${steps.join(' → ')}.`);
    }
    if (finished.has(name)) return;
    for (const need of providers.get(name)?.provider.needs ?? [])
      follow(need.name, [...trail, name]);
    finished.add(name);
  }
  for (const name of providers.keys()) follow(name, []);
}

function isKey(key: ServiceKey | undefined): boolean {
  return typeof key === 'object' && typeof key?.name === 'string';
}

function isProvider(provider: ServiceProvider | undefined): boolean {
  return isKey(provider?.service) && typeof provider?.create === 'function';
}
