import type { Plugin } from '../../base/contracts/plugin.js';
import type { ServiceKey, ServiceProvider } from '../../base/contracts/service-key.js';
import { SetupError } from '../../base/diagnostics/errors.js';
import { pluginLabel } from '../../base/diagnostics/plugin-failure.js';
import { didYouMean } from '../../base/support/wording.js';

export interface Provided {
  readonly plugin: string;
  readonly provider: ServiceProvider;
}

/** The plugins' own services by name, after replacements. Throws for a clash, a missing one or a cycle. */
export function findProviders(
  plugins: readonly Plugin[],
  builtIn: string[],
): Map<string, Provided> {
  const providers = listedUnder('provides', plugins, builtIn);
  for (const [name, replacement] of listedUnder('replaces', plugins, builtIn)) {
    const original = providers.get(name);
    if (!original) {
      const hint = didYouMean(name, providers.keys()) ?? 'List it under "provides".';
      const subject = pluginLabel(replacement.plugin);
      throw new SetupError(
        `${subject} replaces the service "${name}", which no plugin provides. ${hint}`,
      );
    }
    // The original is made only for a replacement that needs it, and then under another name.
    const former = { name: `${name}, before it is replaced` };
    const { provider } = replacement;
    const needs = provider.needs.map((need) => (need?.name === name ? former : need));
    if (needs.includes(former)) providers.set(former.name, original);
    providers.set(name, { ...replacement, provider: { ...provider, needs } });
  }
  const known = [...builtIn, ...providers.keys()];
  for (const [name, { plugin, provider }] of providers) {
    checkNeeds(`The service "${name}" of plugin "${plugin}"`, provider.needs, known);
  }
  refuseCycles(providers);
  return providers;
}

function listedUnder(
  key: 'provides' | 'replaces',
  plugins: readonly Plugin[],
  builtIn: string[],
): Map<string, Provided> {
  const listed = new Map<string, Provided>();
  for (const { name: plugin, [key]: providers = [] } of plugins) {
    if (!Array.isArray(providers) || !providers.every(isProvider)) {
      throw new SetupError(`The "${key}" of plugin "${plugin}" must be a list of provide(…).`);
    }
    for (const provider of providers) {
      const { name } = provider.service;
      const rival = listed.get(name)?.plugin;
      if (builtIn.includes(name)) {
        throw new SetupError(
          `${pluginLabel(plugin)} ${key} the built-in service "${name}". Replace it under "services".`,
        );
      } else if (rival !== undefined) {
        const clash = key === 'provides' ? 'provide' : 'replace';
        const hint = key === 'provides' ? ' One of them can list it under "replaces".' : '';
        throw new SetupError(
          `Plugins "${rival}" and "${plugin}" both ${clash} the service "${name}".${hint}`,
        );
      }
      listed.set(name, { plugin, provider });
    }
  }
  return listed;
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
  const { service, needs, create } = provider ?? {};
  return isKey(service) && Array.isArray(needs) && typeof create === 'function';
}
