import { resolve } from 'node:path';
import { OPTION_ROWS, type Option, type OptionValues } from '@harvestql/options';
import type { Config, ObjectKeys } from './config.js';

/** What the command line gave. */
export type Flags = OptionValues<{ group: string }>;

/** The config with the flags laid over it. */
export type Options = Omit<OptionValues, keyof ObjectKeys> & ObjectKeys;

/** `folder` is where the config's paths start. */
export function mergeOptions(flags: Flags, config: Config, folder: string): Options {
  const entries = OPTION_ROWS.map(([key, option]) => [
    key,
    (flags as Options)[key] ?? savedValue(config, key, option, folder),
  ]);
  return Object.fromEntries(entries);
}

function savedValue(config: Config, key: string, option: Option, folder: string): unknown {
  if (option.config === undefined) return undefined;
  const section = option.config === 'top' ? config : config[option.config];
  const saved = (section as Record<string, unknown> | undefined)?.[option.configKey ?? key];
  const value = option.type === 'list' && typeof saved === 'string' ? [saved] : saved;
  if (!option.isPath) return value;
  // A dash is standard input, and an empty path is none.
  const locate = (path: unknown): unknown =>
    typeof path === 'string' && path !== '' && path !== '-' ? resolve(folder, path) : path;
  return Array.isArray(value) ? value.map(locate) : locate(value);
}
