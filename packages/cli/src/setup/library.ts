import type { Plugin } from '@harvestql/core';
import type { Options } from './options.js';

/** The plugins for named lists and cohorts, and for `under`, if the set-up has their files. */
export async function libraryPlugins({ library, hierarchy }: Options): Promise<Plugin[]> {
  if (library === undefined && hierarchy === undefined) return [];
  const { openLibrary, readHierarchy } = await import('@harvestql/library');
  const { codeOperators } = await import('@harvestql/operators-codes');
  return [
    ...(library === undefined ? [] : [openLibrary(library)]),
    ...(hierarchy === undefined ? [] : [codeOperators({ hierarchy: readHierarchy(hierarchy) })]),
  ];
}
