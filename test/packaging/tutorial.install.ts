import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blocksFor } from '../docs/blocks.js';
import { checkBlock } from '../docs/run-block.js';
import { folderWith, ROOT, run } from '../support/command.js';
import { MODULES } from '../support/project.js';
import { pack, projectWith, succeed } from './npm.js';

const USE = `
import { createCompiler, es7 } from 'harvestql';
import plugin from 'harvestql-plugin-my-operators';

createCompiler({ plugins: [plugin()], target: es7() });
// @ts-expect-error Its type is not "any".
plugin().name satisfies number;`;

const user = await projectWith(await pack(ROOT, '.'), { 'use.mts': USE });
const bin = join(user, 'node_modules/.bin');
const command = join(bin, 'harvestql');
let cwd = folderWith();

test('the tutorial works as typed, against the tarball', async () => {
  const lastFolder = join(folderWith(), 'folder');
  const env = { PATH: bin + delimiter + process.env.PATH };
  for (const block of blocksFor('tutorial')) {
    if (block.file) {
      mkdirSync(dirname(join(cwd, block.file)), { recursive: true });
      writeFileSync(join(cwd, block.file), block.code);
      continue;
    }
    assert.is(block.language, 'sh', `${block.place} is neither a file nor a command.`);
    // `sh -e` overlooks a failure before an &&, and the next block starts where this one ends.
    const script = [...block.code.trim().split('\n'), `pwd > '${lastFolder}'`].join(' && ');
    const result = await run('sh', ['-c', script], { cwd, env });
    checkBlock(block, result);
    if (block.code.includes('npm test')) assert.match(result.stdout, /pass [1-9]/, block.place);
    cwd = readFileSync(lastFolder, 'utf8').trim();
  }
});

test('its plugin installs beside harvestql alone, with its types', async () => {
  await succeed(user, 'npm', ['install', ...(await pack(cwd, '.'))]);
  const compile = ['compile', '--plugin', 'harvestql-plugin-my-operators'];
  assert.match(await succeed(user, command, compile, 'w within { of: 70, by: 2 }'), '"gte": 68');
  const flags = ['--noEmit', '--strict', '--module', 'nodenext'];
  await succeed(user, join(MODULES, '.bin/tsc'), [...flags, 'use.mts']);
});

test('any folder gives a valid package name', async () => {
  const folder = join(folderWith(), 'My Operators');
  await succeed(user, command, ['new-plugin', folder]);
  const { name } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  assert.is(name, 'harvestql-plugin-my-operators');
});

test.run();
