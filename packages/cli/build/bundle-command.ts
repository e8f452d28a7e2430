import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { licenceNotices } from './licence-notices.js';
import { precompiledSchemas } from './precompiled-schemas.js';

const COMMON: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
};

/** commander loads this for a feature that is not used here, and it brings all of `net` along. */
const LAZY_CHILD_PROCESS: Plugin = {
  name: 'lazy-child-process',
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({
      path,
      namespace: 'lazy',
    }));
    build.onLoad({ filter: /./, namespace: 'lazy' }, () => ({
      contents:
        "module.exports = new Proxy({}, { get: (_, key) => require('child_process')[key] });",
    }));
  },
};

const SAMPLE_QUERY = JSON.stringify({
  type: 'query',
  term: {
    type: 'branch',
    operator: 'or',
    terms: [
      { id: 'a', operator: '-eq', value: 1 },
      { id: 'a', operator: 'range', value: [1, 2] },
      { operator: 'set', value: [1] },
    ].map((param) => ({ type: 'concept', concept: 'a.b', params: [param, param] })),
  },
});

/** Loading hundreds of modules takes longer than compiling, so the command ships as a bundle. */
export async function bundleCommand(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ['src/main.ts'],
    outfile: 'dist/main.cjs',
    // CommonJS starts sooner, and makes each `import()` a lazy `require`.
    format: 'cjs',
    supported: { 'dynamic-import': false },
    mainFields: ['module', 'main'],
    // Ours are dependencies only for the types of the config.
    external: Object.keys(dependencies).filter((name) => !name.startsWith('@harvestql/')),
    minify: true,
    legalComments: 'none',
    metafile: true,
    plugins: [precompiledSchemas(), LAZY_CHILD_PROCESS],
  });
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenceNotices(Object.keys(metafile.inputs)));
  await build({
    ...COMMON,
    entryPoints: ['src/launch.ts'],
    outfile: 'dist/launch.cjs',
    format: 'cjs',
  });
  await build({
    ...COMMON,
    entryPoints: ['src/index.ts'],
    outfile: 'dist/index.js',
    format: 'esm',
  });

  writeFileSync('dist/warm-up.cjs', "require('./launch.cjs').launchAndSaveBytecode();");
  execFileSync(process.execPath, ['dist/warm-up.cjs', 'compile'], { input: SAMPLE_QUERY });
  rmSync('dist/warm-up.cjs');
}
