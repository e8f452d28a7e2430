import { existsSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SetupError, type Plugin } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';

/** An export with a name and one of these is a plugin. */
const PLUGIN_PARTS: Record<Exclude<keyof Plugin, 'name' | 'needs' | 'handles'>, true> = {
  operators: true,
  wraps: true,
  targets: true,
  backends: true,
  setup: true,
  services: true,
  provides: true,
  replaces: true,
};

/** Loads a file, a package's folder, or a package that is installed at `folder`. */
export async function loadPlugins(module: string, folder: string): Promise<Plugin[]> {
  try {
    return pluginsIn(await import(await locate(module, folder)));
  } catch (thrown) {
    const isMissing = (thrown as NodeJS.ErrnoException).code === 'ERR_MODULE_NOT_FOUND';
    const hint = isMissing ? '\nIs it installed and built?' : '';
    throw new SetupError(`The plugin ${module} cannot be loaded: ${messageOf(thrown)}${hint}`, {
      cause: thrown,
    });
  }
}

async function locate(module: string, folder: string): Promise<string> {
  const path = resolve(folder, module);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile()) return pathToFileURL(path).href;
  const { resolve: resolveFrom } = await import('import-meta-resolve');
  if (!stats) return resolveFrom(module, pathToFileURL(join(folder, 'harvestql')).href);
  const manifest = join(path, 'package.json');
  const { name, exports, main } = existsSync(manifest)
    ? JSON.parse(readFileSync(manifest, 'utf8'))
    : ({} as Record<string, string>);
  // A package with `exports` can import itself by name.
  if (exports) return resolveFrom(name, pathToFileURL(manifest).href);
  return pathToFileURL(join(path, main ?? 'index.js')).href;
}

/** The default export or, without one, the only function or every plugin that is exported. */
function pluginsIn(exports: Record<string, unknown>): Plugin[] {
  const named = Object.values(exports);
  const functions = named.filter((value) => typeof value === 'function');
  const inner = (exports.default as { default?: unknown } | undefined)?.default;
  const chosen =
    inner ?? exports.default ?? (functions.length === 1 ? functions : named.filter(isPlugin));
  const plugins = [chosen]
    .flat()
    .flatMap((value) => (typeof value === 'function' ? value() : value));
  if (plugins.length > 0 && plugins.every(isPlugin)) return plugins;
  throw new Error(
    'its default export must be a plugin, { name, operators }, or a function that returns one.',
  );
}

function isPlugin(value: unknown): value is Plugin {
  const members = (value ?? {}) as Record<string, unknown>;
  const hasPart = Object.keys(PLUGIN_PARTS).some((key) => members[key] !== undefined);
  return typeof members.name === 'string' && hasPart;
}
