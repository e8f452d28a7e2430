import { SetupError } from '@harvestql/core';
import type { BackendKind } from '@harvestql/options';
import type { Flags } from '../setup/options.js';
import type { Settings } from '../setup/settings.js';
import type { BackendOpener, BackendUse, OpenBackend, Purpose } from './backend.js';
import { warnOfIgnoredFlags } from './ignored-flags.js';
import { BUILT_IN_BACKENDS, checkBackendNames } from './names.js';

// Each is loaded only when it is chosen, so that compiling starts fast.
const OPENERS: Record<BackendKind, () => Promise<BackendOpener>> = {
  cluster: async () => (await import('./cluster.js')).openCluster,
  files: async () => (await import('./files.js')).openFiles,
  plugin: async () => (await import('./plugin.js')).openPluginBackend,
};

/** Opens the backend that the flags or the config choose. Gives nothing if they choose none. */
export async function openBackend(
  settings: Settings,
  use: BackendUse,
): Promise<OpenBackend | undefined> {
  checkBackendNames(settings.compilerOptions.plugins);
  const kind = chooseBackend(settings, use.purpose);
  const readsStdin = kind !== 'cluster' && settings.options.paths?.includes('-');
  if (kind !== undefined && readsStdin && use.isStdinTaken) {
    throw new SetupError('The query and the records cannot both come from standard input.');
  }
  if (kind !== undefined) return (await OPENERS[kind]())(settings, use);
  // A command that must run the query stops with an error, which says enough.
  if (use.purpose !== 'run') warnOfIgnoredFlags(settings, use, undefined);
  return undefined;
}

export function namesBackend({ backend, paths, url, index }: Flags): boolean {
  return (backend ?? paths ?? url ?? index) !== undefined;
}

function chooseBackend({ flags, options }: Settings, purpose: Purpose): BackendKind | undefined {
  if (purpose === 'parse' && !namesBackend(flags)) return undefined;
  const { backend } = options;
  const builtIn = typeof backend === 'string' ? BUILT_IN_BACKENDS.get(backend) : undefined;
  // A plugin's backend takes --records and --url as its own settings.
  if (backend !== undefined && builtIn === undefined) return 'plugin';
  if (flags.backend !== undefined) return builtIn;
  const hasClusterFlag = (flags.url ?? flags.index) !== undefined;
  if (flags.paths && hasClusterFlag) throw new SetupError('Give --records or a cluster, not both.');
  if (flags.paths) return 'files';
  if (hasClusterFlag) return 'cluster';
  // The config alone never makes a command that only compiles ask a cluster or read files.
  if (purpose === 'plan') return undefined;
  if (builtIn !== undefined) return builtIn;
  if ((options.url ?? options.index) !== undefined) return 'cluster';
  return options.paths && 'files';
}
