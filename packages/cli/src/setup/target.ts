import { SetupError, type Plugin, type Target } from '@harvestql/core';
import { targetNamed, targetNames } from '@harvestql/targets';
import type { Config } from './config.js';

export interface TargetFlags {
  readonly target?: string;
  readonly index?: string;
}

/** The user's choice, if any. Without `isUsed`, a name is only checked, so it needs no index. */
export function chosenTarget(
  flags: TargetFlags,
  config: Config,
  plugins: readonly Plugin[],
  isUsed: boolean,
): Target<object> | undefined {
  const names = targetNames(plugins);
  const chosen = flags.target ?? config.target;
  if (typeof chosen !== 'string') return chosen as Target<object> | undefined;
  if (flags.target === undefined && !names.includes(chosen)) {
    const allowed = `${names.join(', ')}, or a target object`;
    throw new SetupError(`In the config, "target" must be one of ${allowed}.`);
  }
  if (!isUsed && names.includes(chosen)) return undefined;
  const { index = config.cluster?.index } = flags;
  const { engineLimits } = config;
  return targetNamed(chosen, { plugins, index, engineLimits }) as Target<object>;
}

/** The names that plugins add. */
export function pluginTargets(plugins: readonly Plugin[]): string[] {
  return targetNames(plugins).slice(targetNames().length);
}
