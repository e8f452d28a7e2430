import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { folderWith, ROOT } from './command.js';

/** A user's project, with the example backend as the plugin `index.mjs` and the example records. */
export function projectWithBackend(files = {}) {
  const example = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');
  const folder = folderWith({
    'index.mjs': transformSync(example('index-backend.ts'), { loader: 'ts' }).code,
    'records.ndjson': example('records.ndjson'),
    'mapping.json': example('mapping.json'),
    ...files,
  });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/harvestql'), 'junction');
  return folder;
}

export const ON_FILES = ['--records', 'records.ndjson', '--mapping', 'mapping.json'];
export const ON_BACKEND = ['--plugin', 'index.mjs', '--backend', 'index', ...ON_FILES];
