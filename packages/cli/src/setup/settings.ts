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
import { optionsFor } from '@harvestql/options';
import { schemaFromMapping } from '@harvestql/query-dsl';
import { textSyntax } from '@harvestql/syntax-text';
import { DEFAULT_TARGET, targetNamed } from '@harvestql/targets';
import type { Config } from './config.js';
import { inputSyntax } from './input-syntax.js';
import { libraryPlugins } from './library.js';
import { loadConfig } from './load-config.js';
import { loadPlugins } from './load-plugin.js';
import { readMappingFiles } from './mapping-files.js';
import { mergeOptions, type Flags, type Options } from './options.js';
import { storedListPlugins } from './stored-lists.js';
import { checkTargetName } from './target.js';

/** The options, and what the files that they name hold. */
export interface Settings {
  readonly options: Options;
  /** The two sources of `options`, for where it matters which gave a value. */
  readonly flags: Flags;
  readonly config: Config;
  readonly compilerOptions: Omit<CompilerOptions<object>, 'target'>;
  /** The plugins with other default fields, and without the built-in ones that `off` names. */
  readonly pluginsFor: (defaultFields: readonly string[], off: readonly string[]) => Plugin[];
  /** What the schema was read from. A cluster reads it again, for its engine and settings. */
  readonly mapping: object | undefined;
}

export async function loadSettings(flags: Flags, { readsQuery = false } = {}): Promise<Settings> {
  const { config, folder } = await loadConfig(flags.config);
  const options = mergeOptions(flags, config, folder);
  const own: Plugin[] = await inputSyntax(options);
  own.push(...(await libraryPlugins(options)));
  own.push(...storedListPlugins(options, flags.listIndices ? process.cwd() : folder));
  // The plugins of the flags add to those of the config.
  for (const entry of config.plugins ?? []) {
    own.push(...(typeof entry === 'string' ? await loadPlugins(entry, folder) : [entry]));
  }
  for (const module of flags.plugins ?? []) own.push(...(await loadPlugins(module, process.cwd())));
  function pluginsFor(fields = options.defaultFields, off: readonly string[] = []): Plugin[] {
    if (options.builtInPlugins === false) return own;
    const syntax = textSyntax({ defaultFields: fields });
    const builtIn = [basicOperators(), textOperators(), rangeOperators(), geoOperators(), syntax];
    // With no index to read, it still lets such a query be formatted, or refused with the reason.
    if (readsQuery) builtIn.push(storedLists());
    // A config that lists a built-in plugin itself means that one, not a second copy.
    const dropped = [...off, ...own.map((plugin) => plugin?.name)];
    return [...builtIn.filter(({ name }) => !dropped.includes(name)), ...own];
  }

  const mapping = await mappingOf(options);
  const compilerOptions = {
    ...optionsFor('compiler', options),
    plugins: pluginsFor(),
    schema: mapping && schemaFromMapping(mapping),
  };
  checkTargetName(options, flags, own);
  return { options, flags, config, compilerOptions, pluginsFor, mapping };
}

/** The target that the user chose, if any. Only a command that uses it makes it: it may need an index. */
export function chosenTarget({ options, compilerOptions }: Settings): Target<object> | undefined {
  const { target, index, engineLimits } = options;
  const { plugins } = compilerOptions;
  const chosen =
    typeof target === 'string' ? targetNamed(target, { plugins, index, engineLimits }) : target;
  return chosen as Target<object> | undefined;
}

export function compilerOf(
  { options: { engineLimits }, compilerOptions }: Settings,
  target = targetNamed(DEFAULT_TARGET, { engineLimits }) as Target<object>,
): Compiler<object> {
  return createCompiler({ ...compilerOptions, target });
}

async function mappingOf({ mapping }: Options): Promise<object | undefined> {
  if (!Array.isArray(mapping)) return mapping as object | undefined;
  if (mapping.length === 0 || !mapping.every((path) => typeof path === 'string')) {
    throw new SetupError('In the config, a list under "mapping" must hold paths.');
  }
  return readMappingFiles(mapping);
}
