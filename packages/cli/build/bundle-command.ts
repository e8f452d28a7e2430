import { readFileSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { licenceNotices } from './licence-notices.js';

/**
 * Loading hundreds of modules takes longer than compiling, so the command ships as a bundle.
 * What it loads with `import()` goes into chunks, which only the commands that need them read.
 */
export async function bundleCommand(): Promise<void> {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  // Ours are dependencies only for the types of the config.
  const installed = Object.keys(dependencies).filter((name) => !name.startsWith('@harvestql/'));
  const { output } = await build({
    input: 'src/main.ts',
    platform: 'node',
    // For every file, or core would come once from its source and once from its build.
    tsconfig: '../../tsconfig.json',
    resolve: { mainFields: ['module', 'main'] },
    external: (id) => installed.some((name) => id === name || id.startsWith(`${name}/`)),
    output: {
      dir: 'dist',
      // A run of the command takes a tenth longer as ES modules.
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      minify: true,
    },
  });
  const inputs = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
  writeFileSync('dist/THIRD-PARTY-LICENSES.txt', licenceNotices(inputs));
}
