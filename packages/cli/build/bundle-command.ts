import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';

/** The CommonJS libraries in the bundle call `require`, which an ES module lacks. */
const REQUIRE = `const require = process.getBuiltinModule('module').createRequire(import.meta.url);`;

/**
 * Loading hundreds of modules takes longer than compiling, so the command ships as a bundle.
 * What it loads with `import()` goes into chunks, which only the commands that need them read.
 */
export async function bundleCommand(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile } = await build({
    entryPoints: ['src/main.ts', 'src/index.ts'],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    // Ours are dependencies only for the types of the config.
    external: Object.keys(dependencies).filter((name) => !name.startsWith('@harvestql/')),
    banner: { js: REQUIRE },
    minify: true,
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenceNotices(Object.keys(metafile.inputs)));
}
