import 'reflect-metadata/lite';
import { Container } from 'inversify';
import type { CompilerOptions } from '../../base/contracts/compiler.js';
import { NO_DEFINITIONS } from '../../base/contracts/definitions.js';
import { checkLimits, DEFAULT_LIMITS } from '../../base/contracts/limits.js';
import type { GetService, ServiceKey } from '../../base/contracts/service-key.js';
import type { FieldResolver, Services } from '../../base/contracts/services.js';
import { NO_STORED_LISTS } from '../../base/contracts/stored-lists.js';
import { SetupError } from '../../base/diagnostics/errors.js';
import { pluginLabel, refusePromise } from '../../base/diagnostics/plugin-failure.js';
import { messageOf } from '../../base/support/data.js';
import { withDeclarations } from './declared-fields.js';
import { unmappedFields } from './guessed-fields.js';
import { mappedFields } from './mapped-fields.js';
import { createOperatorRegistry } from './operator-registry.js';
import { checkNeeds, findProviders, type Provided } from './providers.js';
import { findOverrides, replace } from './replacements.js';

export interface ResolvedServices {
  readonly builtIn: Services;
  /** Lets a plugin or an operator ask for what it needs. Throws if one of those is missing. */
  access(owner: string, needs: readonly ServiceKey[]): GetService;
  /** The fields as a plugin's hooks see them: the one that hides a field may still use it. */
  fieldsFor(plugin: string): FieldResolver;
}

/** Makes every service now, so that a bad set-up throws when the compiler is made. */
export function resolveServices(options: CompilerOptions<unknown>): ResolvedServices {
  const { plugins, schema, clock, limits } = options;
  const fields = withDeclarations(schema ? mappedFields(schema) : unmappedFields, options);
  const bases: Services = {
    clock: clock ?? { now: () => new Date() },
    limits: { ...DEFAULT_LIMITS, ...limits },
    fieldResolver: fields,
    definitions: NO_DEFINITIONS,
    storedLists: NO_STORED_LISTS,
    operatorRegistry: createOperatorRegistry(plugins),
  };
  const overrides = findOverrides(plugins, Object.keys(bases));
  const providers = findProviders(plugins, Object.keys(bases));
  const container = new Container({ defaultScope: 'Singleton' });
  for (const [name, base] of Object.entries<object>({ ...bases })) {
    const by = overrides.get(name);
    container.bind(name).toDynamicValue(() => (by ? replace(by.plugin, by.override, base) : base));
  }
  for (const [name, provided] of providers) {
    const needs = provided.provider.needs.map((need) => need.name);
    container.bind(name).toResolvedValue((...needed: unknown[]) => create(provided, needed), needs);
  }
  const names = [...Object.keys(bases), ...providers.keys()];
  const made = Object.fromEntries(names.map((name) => [name, container.get(name)]));
  const builtIn = made as unknown as Services;
  checkLimits(builtIn.limits);

  return {
    builtIn,
    access(owner, needs) {
      checkNeeds(owner, needs, names);
      return <Value>({ name }: ServiceKey<Value>) => {
        if (needs.some((need) => need.name === name)) return made[name] as Value;
        throw new Error(
          `it asked for the service "${name}", which it does not list under "needs".`,
        );
      };
    },
    fieldsFor(plugin) {
      const { fieldResolver: shown } = builtIn;
      if (overrides.get('fieldResolver')?.plugin !== plugin) return shown;
      return {
        paths: () => shown.paths(),
        resolve(concept, id) {
          const field = shown.resolve(concept, id);
          return field && !field.problem ? field : (fields.resolve(concept, id) ?? field);
        },
      };
    },
  };
}

function create({ plugin, provider }: Provided, needed: unknown[]): unknown {
  try {
    return refusePromise(provider.create(...needed));
  } catch (cause) {
    const what = `${pluginLabel(plugin)} failed to make the service "${provider.service.name}"`;
    throw new SetupError(`${what}: ${messageOf(cause)}`, { cause });
  }
}
