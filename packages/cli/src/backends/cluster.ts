import { createEvaluator, isRunnable } from '@harvestql/evaluator';
import { optionsFor } from '@harvestql/options';
import { connectionOf } from '../setup/connection.js';
import { chosenTarget, type Settings } from '../setup/settings.js';
import { pluginTargets } from '../setup/target.js';
import type { BackendUse, OpenBackend } from './backend.js';
import { warnOfIgnoredFlags } from './ignored-flags.js';

export function openCluster(settings: Settings, use: BackendUse): OpenBackend | undefined {
  const { options, flags, compilerOptions, mapping } = settings;
  const { purpose } = use;
  warnOfIgnoredFlags(settings, use, { kind: 'cluster', description: 'a cluster' });
  const target = purpose === 'parse' ? undefined : chosenTarget(settings);
  const shownTarget = purpose !== 'run' && target && !isRunnable(target) ? target : undefined;

  // Without a URL, --index is for a target that writes it into its output.
  const mayWriteIndex = shownTarget !== undefined || (target && isPluginTarget(settings));
  const { url } = purpose === 'plan' ? flags : options;
  if (purpose !== 'run' && url === undefined && mayWriteIndex) return undefined;

  const connection = connectionOf(settings);
  const evaluator = createEvaluator({
    ...compilerOptions,
    ...optionsFor('cluster', options),
    ...connection,
    mapping,
    schema: undefined,
    target: shownTarget ? undefined : target,
    maxWork: options.maxWork,
  });
  return { evaluator, title: connection.index, shownTarget, isRemote: true };
}

function isPluginTarget({ options: { target }, compilerOptions }: Settings): boolean {
  return typeof target === 'string' && pluginTargets(compilerOptions.plugins).includes(target);
}
