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
import { rangeOperators } from '@harvestql/operators-range';
import { textOperators } from '@harvestql/operators-text';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { textSyntax } from '@harvestql/syntax-text';
import type { Config } from './config.js';
import { inputSyntax, type SyntaxFlags } from './input-syntax.js';
import { loadConfig } from './load-config.js';
import { loadPlugins } from './load-plugin.js';
import { readMappingFiles } from './mapping-files.js';
import { targetNamed, type TARGET_NAMES } from './targets.js';

export interface Flags extends SyntaxFlags {
  readonly target?: (typeof TARGET_NAMES)[number];
  readonly mapping?: readonly string[];
  readonly plugin?: readonly string[];
  readonly timeZone?: string;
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
  /** What `options.schema` was read from. A cluster reads it again, for its engine and settings. */
  readonly mapping: object | undefined;
  readonly defaultFields: readonly string[] | undefined;
  readonly config: Config;
  /** Where the config's paths start. */
  readonly folder: string;
}

export async function loadSettings(flags: Flags): Promise<Settings> {
  const { config, folder } = await loadConfig(flags.config);
  const defaultFields = flags.defaultField ?? config.defaultFields;
  const own: Plugin[] = await inputSyntax(flags);
  for (const entry of config.plugins ?? []) {
    own.push(...(typeof entry === 'string' ? await loadPlugins(entry, folder) : [entry]));
  }
  for (const module of flags.plugin ?? []) own.push(...(await loadPlugins(module, process.cwd())));
  const builtIn = [
    basicOperators(),
    textOperators(),
    rangeOperators(),
    textSyntax({ defaultFields }),
  ];
  // A config that lists a built-in plugin itself means that one, not a second copy.
  const kept = builtIn.filter(({ name }) => !own.some((plugin) => plugin?.name === name));

  const target = flags.target ?? config.target;
  const mapping = await mappingOf(flags, config, folder);
  return {
    options: {
      plugins: config.builtInPlugins === false ? own : [...kept, ...own],
      schema: mapping && schemaFromMapping(mapping),
      timeZone: flags.timeZone ?? config.timeZone,
      limits: config.limits,
      optimize: flags.optimize && config.optimize,
    },
    target:
      typeof target === 'string'
        ? targetNamed(target, config.engineLimits)
        : (target as Target<object> | undefined),
    mapping,
    defaultFields,
    config,
    folder,
  };
}

export function compilerOf({ options, target, config }: Settings): Compiler<object> {
  return createCompiler({ ...options, target: target ?? targetNamed('es7', config.engineLimits) });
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
