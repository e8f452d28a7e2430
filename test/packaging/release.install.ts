import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { publishedPackages, readManifest } from '../../scripts/workspaces.js';
import { copyOfRepository, succeed } from './npm.js';

const folders = ['.', ...publishedPackages().map((name) => `packages/${name}`)];

test('a release raises every package, and the root, by just the step that it names', async () => {
  const copy = await copyOfRepository();
  const changesets = join(copy, '.changeset');
  for (const name of readdirSync(changesets)) {
    if (name.endsWith('.md')) rmSync(join(changesets, name));
  }
  await succeed(copy, 'npm', ['ci', '--ignore-scripts']);

  const [major, minor] = readManifest('.').version.split('.').map(Number);
  for (const [name, step, expected] of [
    ['core', 'minor', `${major}.${minor + 1}.0`],
    ['target-es7', 'patch', `${major}.${minor + 1}.1`],
    ['query-dsl', 'minor', `${major}.${minor + 2}.0`],
  ]) {
    writeFileSync(
      join(changesets, 'test.md'),
      `---\n'@harvestql/${name}': ${step}\n---\n\nTest.\n`,
    );
    await succeed(copy, 'npm', ['run', 'release']);
    for (const folder of folders) {
      assert.is(
        readManifest(join(copy, folder)).version,
        expected,
        `${folder}, ${step} of ${name}`,
      );
    }
  }
});

test.run();
