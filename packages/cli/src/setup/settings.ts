import { resolve } from 'node:path';
import {
  createCompiler,
  SetupError,
  type Compiler,
  type CompilerOptions,
  type Plugin,
  type Target,
} from '@harvestql/core';
import { basicOperators } from '@harvestql/operators-basic';
import { geoOperators } from '@harvestql/operators-geo';
import { rangeOperators } from '@harvestql/operators-range';
import { storedLists } from '@harvestql/operators-stored-lists';
import { textOperators } from '@harvestql/operators-text';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { textSyntax } from '@harvestql/syntax-text';
import { DEFAULT_TARGET, targetNamed } from '@harvestql/targets';
import type { Config } from './config.js';
import { inputSyntax, type SyntaxFlags } from './input-syntax.js';
import { libraryPlugins, type LibraryFlags } from './library.js';
import { loadConfig } from './load-config.js';
import { loadPlugins } from './load-plugin.js';
import { readMappingFiles } from './mapping-files.js';
import { storedListPlugins, type StoredListFlags } from './stored-lists.js';
import { chosenTarget, type TargetFlags } from './target.js';

export interface Flags extends SyntaxFlags, TargetFlags, LibraryFlags, StoredListFlags {
  readonly mapping?: readonly string[];
  readonly plugin?: readonly string[];
  readonly timeZone?: string;
  readonly nested?: readonly string[];
  readonly calendarDays?: readonly string[];
  readonly defaultField?: readonly string[];
  readonly optimize: boolean;
  readonly config?: string;
  readonly json?: boolean;
}

/** The config with the flags laid over it. */
export interface Settings {
  readonly options: Omit<CompilerOptions<object>, 'target'>;
  /** Absent if the user chose none. */
  readonly target: Target<object> | undefined;
  /** The plugins with other default fields, and without the built-in ones that `off` names. */
  readonly pluginsFor: (defaultFields: readonly string[], off: readonly string[]) => Plugin[];
  /** What `options.schema` was read from. A cluster reads it again, for its engine and settings. */
  readonly mapping: object | undefined;
  readonly defaultFields: readonly string[] | undefined;
  readonly config: Config;
  /** Where the config's paths start. */
  readonly folder: string;
}

/** `usesTarget: false` is for a command that emits nothing. */
export async function loadSettings(
  flags: Flags,
  { usesTarget = true, readsQuery = false } = {},
): Promise<Settings> {
  const { config, folder } = await loadConfig(flags.config);
  const defaultFields = flags.defaultField ?? config.defaultFields;
  const own: Plugin[] = await inputSyntax(flags);
  own.push(...(await libraryPlugins(flags, config, folder)));
  own.push(...storedListPlugins(flags, config, folder));
  for (const entry of config.plugins ?? []) {
    own.push(...(typeof entry === 'string' ? await loadPlugins(entry, folder) : [entry]));
  }
  for (const module of flags.plugin ?? []) own.push(...(await loadPlugins(module, process.cwd())));
  function pluginsFor(fields = defaultFields, off: readonly string[] = []): Plugin[] {
    if (config.builtInPlugins === false) return own;
    const syntax = textSyntax({ defaultFields: fields });
    const builtIn = [basicOperators(), textOperators(), rangeOperators(), geoOperators(), syntax];
    // With no index to read, it still lets such a query be formatted, or refused with the reason.
    if (readsQuery) builtIn.push(storedLists());
    // A config that lists a built-in plugin itself means that one, not a second copy.
    const dropped = [...off, ...own.map((plugin) => plugin?.name)];
    return [...builtIn.filter(({ name }) => !dropped.includes(name)), ...own];
  }

  const mapping = await mappingOf(flags, config, folder);
  return {
    options: {
      plugins: pluginsFor(),
      schema: mapping && schemaFromMapping(mapping),
      timeZone: flags.timeZone ?? config.timeZone,
      nested: flags.nested ?? config.nested,
      calendarDays: flags.calendarDays ?? config.calendarDays,
      limits: config.limits,
      optimize: flags.optimize && config.optimize,
    },
    target: chosenTarget(flags, config, own, usesTarget),
    pluginsFor,
    mapping,
    defaultFields,
    config,
    folder,
  };
}

export function compilerOf({ options, target, config }: Settings): Compiler<object> {
  const { engineLimits } = config;
  const chosen = target ?? (targetNamed(DEFAULT_TARGET, { engineLimits }) as Target<object>);
  return createCompiler({ ...options, target: chosen });
}

async function mappingOf(
  flags: Flags,
  { mapping }: Config,
  folder: string,
): Promise<object | undefined> {
  if (flags.mapping) return readMappingFiles(flags.mapping);
  if (typeof mapping !== 'string' && !Array.isArray(mapping)) return mapping;
  const paths: unknown[] = [mapping].flat();
  if (paths.length === 0 || !paths.every((path) => typeof path === 'string')) {
    throw new SetupError('In the config, a list under "mapping" must hold paths.');
  }
  return readMappingFiles(paths.map((path) => resolve(folder, path)));
}
