import { createBackendEvaluator, type Backend } from '@harvestql/backend';
import { SetupError, type BackendSettings } from '@harvestql/core';
import { factoryFailure, quote } from '@harvestql/core/support';
import { optionsFor } from '@harvestql/options';
import { temporaryScratch } from '@harvestql/reports/node';
import { chosenTarget, type Settings } from '../setup/settings.js';
import { withEngineErrors } from './backend-failures.js';
import type { BackendUse, OpenBackend } from './backend.js';
import { warnOfIgnoredFlags } from './ignored-flags.js';
import { backendFactory } from './names.js';

/** Opens the backend that a plugin has under the chosen name, or the one that the config holds. */
export async function openPluginBackend(settings: Settings, use: BackendUse): Promise<OpenBackend> {
  const { options, flags, compilerOptions } = settings;
  // The config's target may be there for a cluster, so only the flag replaces the backend's own.
  const isTargetShown = use.purpose === 'plan' && flags.target !== undefined;
  const shownTarget = isTargetShown ? chosenTarget(settings) : undefined;
  const backend =
    typeof options.backend === 'string'
      ? await createNamed(options.backend, settings, use)
      : fromConfig(settings, use);
  // The backend brings the schema. It gets the mapping among its settings.
  const withoutSchema = { ...compilerOptions };
  delete withoutSchema.schema;
  try {
    return {
      evaluator: createBackendEvaluator({
        ...withoutSchema,
        backend: withEngineErrors(backend),
        maxWork: options.maxWork,
        createScratch: temporaryScratch,
      }),
      title: backend.name,
      shownTarget,
      isRemote: options.url !== undefined,
    };
  } catch (thrown) {
    // An open backend may keep the process alive.
    await backend.close?.({});
    throw thrown;
  }
}

async function createNamed(name: string, settings: Settings, use: BackendUse): Promise<Backend> {
  const { options, mapping, compilerOptions } = settings;
  const factory = backendFactory(name, compilerOptions.plugins);
  const { uses } = factory;
  if (uses !== undefined && !Array.isArray(uses)) {
    throw new SetupError(`"uses" of the backend ${quote(name)} must be a list of its settings.`);
  }
  const description = `the backend ${quote(name)}`;
  warnOfIgnoredFlags(settings, use, { kind: 'plugin', description, uses });
  const given: BackendSettings = optionsFor('plugin', { ...options, mapping });
  let backend: unknown;
  try {
    backend = await factory(given);
  } catch (thrown) {
    throw factoryFailure('backend', name, thrown);
  }
  if (isBackend(backend)) return backend;
  throw new SetupError(`The function for the backend ${quote(name)} must return { name, open }.`);
}

function fromConfig(settings: Settings, use: BackendUse): Backend {
  const { backend } = settings.options;
  if (!isBackend(backend)) {
    throw new SetupError('In the config, "backend" must be a name, or a backend: { name, open }.');
  }
  const description = `the backend ${quote(backend.name)}, which the config has set up`;
  warnOfIgnoredFlags(settings, use, { kind: 'plugin', description, uses: [] });
  return backend;
}

function isBackend(value: unknown): value is Backend {
  const { name, open } = (value ?? {}) as Partial<Backend>;
  return typeof name === 'string' && typeof open === 'function';
}
