// The root package installs from one tarball or a git URL, so it carries the workspaces inside it.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, posix } from 'node:path';
import { build } from 'esbuild';
import { publishedPackages, readManifest } from './workspaces.js';

const ENTRIES = readdirSync('src').map((file) => basename(file, '.ts'));
const OUR_IMPORT = /(from |import ?\(?)(['"])@harvestql\/([\w-]+)(?:\/([\w/-]+))?\2/g;

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ENTRIES.map((name) => `src/${name}.ts`),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // For every file, or core would come once from its source and once from its build.
  tsconfig: 'tsconfig.json',
  external: Object.keys(readManifest('.').dependencies ?? {}),
  logLevel: 'warning',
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
