import { resolve } from 'node:path';
import type { Plugin } from '@harvestql/core';
import type { Config } from './config.js';

export interface LibraryFlags {
  readonly library?: string;
  readonly hierarchy?: string;
}

/** The plugins for named lists and cohorts, and for `under`, if the set-up has their files. */
export async function libraryPlugins(
  flags: LibraryFlags,
  config: Config,
  folder: string,
): Promise<Plugin[]> {
  const [library, hierarchy] = (['library', 'hierarchy'] as const).map((key) => {
    const saved = config[key];
    return flags[key] ?? (saved === undefined ? undefined : resolve(folder, saved));
  });
  if (library === undefined && hierarchy === undefined) return [];
  const { openLibrary, readHierarchy } = await import('@harvestql/library');
  const { codeOperators } = await import('@harvestql/operators-codes');
  return [
    ...(library === undefined ? [] : [openLibrary(library)]),
    ...(hierarchy === undefined ? [] : [codeOperators({ hierarchy: readHierarchy(hierarchy) })]),
  ];
}
