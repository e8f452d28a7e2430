// The root package installs from one tarball or a git URL, so it carries the workspaces inside it.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, posix } from 'node:path';
import { build } from 'rolldown';
import { publishedPackages, readManifest } from './workspaces.js';

const ENTRIES = readdirSync('src').map((file) => basename(file, '.ts'));
const OUR_IMPORT = /(from |import ?\(?)(['"])@harvestql\/([\w-]+)(?:\/([\w/-]+))?\2/g;
const CORE_FOLDER = /\/packages\/core\/src\/(?:base\/|stages\/)?([\w-]+)\//;
const PACKAGE = /\/packages\/([\w-]+)\/src\//;
const DEPENDENCIES = Object.keys(readManifest('.').dependencies ?? {});

rmSync('dist', { recursive: true, force: true });
await build({
  input: ENTRIES.map((name) => `src/${name}.ts`),
  platform: 'node',
  // For every file, or core would come once from its source and once from its build.
  tsconfig: 'tsconfig.json',
  transform: { target: 'node20' },
  external: isExternal,
  makeAbsoluteExternalsRelative: false,
  preserveEntrySignatures: 'allow-extension',
  output: {
    dir: 'dist',
    chunkFileNames: ({ name }) => `parts/${name.split('~')[0]}-[hash].js`,
    minifyInternalExports: false,
    polyfillRequire: false,
    // An application's bundler leaves out a file that is not used, but of any other it must keep
    // all that runs on loading. So each folder of the core, and each package, has its own files.
    codeSplitting: {
      includeDependenciesRecursively: false,
      groups: [
        { debugName: 'core', name: (module) => nameBy(CORE_FOLDER, module, 'core-') },
        // Parted by entry too, so that what needs Node stays away from the browser.
        { debugName: 'packages', name: (module) => nameBy(PACKAGE, module), entriesAware: true },
      ],
    },
  },
});
cpSync('packages/cli/dist', 'dist/cli', { recursive: true, filter: (f) => !f.endsWith('.d.ts') });

// The entries only re-export, so each is its own declaration file.
for (const name of ENTRIES) copyTypes(`src/${name}.ts`, `dist/${name}.d.ts`);
for (const name of publishedPackages()) {
  const folder = `packages/${name}/dist`;
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = file.replaceAll('\\', '/');
    if (path.endsWith('.d.ts')) copyTypes(`${folder}/${path}`, `dist/types/${name}/${path}`);
  }
}

function isExternal(id: string, importer = ''): boolean {
  // The main entry passes on all of the browser's, which is built beside it.
  if (id === './browser.js') return !PACKAGE.test(importer.replaceAll('\\', '/'));
  return DEPENDENCIES.some((name) => id === name || id.startsWith(`${name}/`));
}

function nameBy(folder: RegExp, module: string, prefix = ''): string | undefined {
  const name = folder.exec(module.replaceAll('\\', '/'))?.[1];
  return name && prefix + name;
}

function copyTypes(from: string, to: string): void {
  const types = posix.relative(dirname(to), 'dist/types');
  const text = readFileSync(from, 'utf8').replace(
    OUR_IMPORT,
    (_import, keyword, _quote, name, entry = 'index') =>
      `${keyword}'./${types}/${name}/${entry}.js'`,
  );
  mkdirSync(dirname(to), { recursive: true });
  writeFileSync(to, text);
}
