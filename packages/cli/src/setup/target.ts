import { SetupError, type Plugin } from '@harvestql/core';
import { unknownName } from '@harvestql/core/support';
import { targetNames } from '@harvestql/targets';
import type { Flags, Options } from './options.js';

/** A misspelt name is refused by every command, also by one that makes no target. */
export function checkTargetName(
  { target }: Options,
  flags: Flags,
  plugins: readonly Plugin[],
): void {
  const names = targetNames(plugins);
  if (typeof target !== 'string' || names.includes(target)) return;
  if (flags.target !== undefined) throw unknownName('target', target, names);
  const allowed = `${names.join(', ')}, or a target object`;
  throw new SetupError(`In the config, "target" must be one of ${allowed}.`);
}

/** The names that plugins add. */
export function pluginTargets(plugins: readonly Plugin[]): string[] {
  return targetNames(plugins).slice(targetNames().length);
}
