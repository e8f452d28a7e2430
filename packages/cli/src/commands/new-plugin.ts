import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import { assetFolder } from '../assets.js';
import { print } from '../output/stdout.js';
import { printable } from '../output/terminal.js';

const PLACEHOLDER = 'harvestql-plugin-template';
/** Under their own names, npm would act on these in the package that ships the template. */
const RENAMED = { gitignore: '.gitignore', 'package.json.in': 'package.json' };
const NAMED_FILES = ['package.json', 'README.md', 'src/index.ts'];

export async function newPlugin(folder: string): Promise<void> {
  const slug = basename(resolve(folder))
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '');
  const name = slug.startsWith('harvestql-') ? slug : `harvestql-plugin-${slug || 'operators'}`;
  try {
    if (existsSync(folder) && readdirSync(folder).some((entry) => entry !== '.git')) {
      throw new Error('the folder is not empty.');
    }
    cpSync(assetFolder('template'), folder, { recursive: true });
    for (const [from, to] of Object.entries(RENAMED))
      renameSync(join(folder, from), join(folder, to));
    for (const file of NAMED_FILES.map((path) => join(folder, path))) {
      writeFileSync(file, readFileSync(file, 'utf8').replaceAll(PLACEHOLDER, name));
    }
  } catch (thrown) {
    throw new SetupError(`Cannot write a plugin to ${folder}: ${messageOf(thrown)}`);
  }
  const word = /^[\w./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
  await print(
    printable(`Wrote ${name}. Next:

  cd ${word}
  npm install && npm test
  harvestql operators --plugin .`),
  );
}
