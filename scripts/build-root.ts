// The root package installs from one tarball or a git URL, so it carries the workspaces inside it.
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { build } from 'esbuild';
import { publishedPackages, readManifest } from './workspaces.js';

const ENTRIES = ['index', 'server', 'testing'];

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ENTRIES.map((name) => `src/${name}.ts`),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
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
    /(from |import\()(['"])@harvestql\/([\w-]+)\2/g,
    `$1'./${types}/$3/index.js'`,
  );
  mkdirSync(dirname(to), { recursive: true });
  writeFileSync(to, text);
}
