import 'reflect-metadata/lite';
import { Container } from 'inversify';
import type { CompilerOptions } from '../../base/contracts/compiler.js';
import { SetupError } from '../../base/diagnostics/errors.js';
import { blame, pluginLabel } from '../../base/diagnostics/plugin-failure.js';
import type { Plugin } from '../../base/contracts/plugin.js';
import { mappedFields, unmappedFields } from './field-resolver.js';
import { checkLimits, DEFAULT_LIMITS } from '../../base/contracts/limits.js';
import { createOperatorRegistry } from './operator-registry.js';
import type { Services } from '../../base/contracts/services.js';

type ServiceName = keyof Services;

export function resolveServices(options: CompilerOptions<unknown>): Services {
  const { plugins, schema, clock, limits } = options;
  const container = new Container({ defaultScope: 'Singleton' });
  const builtIn: { [Name in ServiceName]: () => Services[Name] } = {
    clock: () => clock ?? { now: () => new Date() },
    limits: () => ({ ...DEFAULT_LIMITS, ...limits }),
    fieldResolver: () => (schema ? mappedFields(schema) : unmappedFields),
    operatorRegistry: () => createOperatorRegistry(plugins),
  };
  for (const [name, create] of Object.entries(builtIn)) {
    container.bind<object>(name).toDynamicValue(create);
  }
  for (const [name, { plugin, override }] of findOverrides(plugins, Object.keys(builtIn))) {
    container.onActivation<object>(name, (_context, base) => replace(plugin, override, base));
  }
  return {
    clock: container.get('clock'),
    limits: checkLimits({ ...DEFAULT_LIMITS, ...container.get<Services['limits']>('limits') }),
    fieldResolver: container.get('fieldResolver'),
    operatorRegistry: container.get('operatorRegistry'),
  };
}

interface Override {
  readonly plugin: string;
  readonly override: object;
}

function findOverrides(plugins: readonly Plugin[], known: string[]): Map<string, Override> {
  const overrides = new Map<string, Override>();
  for (const { name: plugin, services = {} } of plugins) {
    for (const [name, override] of Object.entries<object | undefined>(services)) {
      if (override === undefined) continue;
      if (!known.includes(name)) {
        throw new SetupError(
          `${pluginLabel(plugin)} replaces "${name}", but the services are ${known.join(', ')}.`,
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
function replace(plugin: string, override: object, base: object): object {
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
