import { resolve } from 'node:path';
import type { Settings } from '../setup/settings.js';
import type { RecordFlags } from './flags.js';

/** Gives nothing if no records are named. */
export function recordPaths(
  { config, folder }: Settings,
  flags: RecordFlags,
): readonly string[] | undefined {
  const saved = config.records?.path;
  if (flags.records || saved === undefined) return flags.records;
  return [saved].flat().map((path) => (path === '-' ? path : resolve(folder, path)));
}
