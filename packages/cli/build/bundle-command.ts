import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.js';
import { precompiledSchemas } from './precompiled-schemas.js';

/** Loading hundreds of modules takes longer than compiling, so the command ships as a bundle. */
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
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    logLevel: 'warning',
    // Bundled CommonJS packages ask for Node's own modules with `require`.
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
    plugins: [precompiledSchemas()],
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenceNotices(Object.keys(metafile.inputs)));
}
