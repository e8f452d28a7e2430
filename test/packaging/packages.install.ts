import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { publishedPackages } from '../../scripts/workspaces.js';
import { ROOT, serve } from '../support/command.js';
import { outputOf, plain } from '../support/compilers.js';
import { MODULES } from '../support/project.js';
import { copyOfRepository, pack, projectWith, succeed } from './npm.js';

const example = readFileSync('examples/query.json');
const folders = publishedPackages().map((name) => `packages/${name}`);

const WORKSPACE_OF = {
  basicOperators: 'operators-basic',
  rangeOperators: 'operators-range',
  textOperators: 'operators-text',
  createEvaluator: 'evaluator',
  es7: 'target-es7',
  memory: 'target-memory',
  'type Config': 'cli',
  'type Clause': 'query-dsl',
  standardWords: 'core/reading',
};

/** Imports each name from its own package, in the place of the root. */
const fromWorkspaces = (source) =>
  source
    .replace("'harvestql/testing'", "'@harvestql/testing'")
    .replace(/import \{([^}]*)\} from 'harvestql';/, (_all, names) =>
      names
        .match(/\w[\w ]*\w/g)
        .map((name) => `import { ${name} } from '@harvestql/${WORKSPACE_OF[name] ?? 'core'}';`)
        .join('\n'),
    );

async function checkInstall(specs, spell = (source) => source) {
  const plugin = await pack(ROOT, 'examples/cohort-plugin');
  const cwd = await projectWith([...specs, ...plugin], { 'query.json': example });
  for (const file of ['use.mjs', 'types.mts']) {
    writeFileSync(join(cwd, file), spell(readFileSync(`test/packaging/consumer/${file}`, 'utf8')));
  }
  const command = join(cwd, 'node_modules/.bin/harvestql');
  const expected = outputOf(plain, example);
  assert.equal(JSON.parse(await succeed(cwd, process.execPath, ['use.mjs'])), expected);
  assert.equal(JSON.parse(await succeed(cwd, command, ['compile', 'query.json'])), expected);
  await succeed(cwd, join(MODULES, '.bin/tsc'), [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    'types.mts',
  ]);
  const near = 'home near { lat: 1, lon: 2, km: 3 }';
  assert.match(
    await succeed(cwd, command, ['compile', '--plugin', 'harvestql-plugin-cohort'], near),
    'geo_distance',
  );

  const service = await serve([], { cwd, command });
  const page = await fetch(`${service.url}/playground`).then((reply) => reply.text(), String);
  await service.stop();
  assert.match(page, '<title>harvestql playground</title>');
}

test('the workspace tarballs', async () => {
  await checkInstall(await pack(ROOT, ...folders), fromWorkspaces);
});

test('the root tarball', async () => {
  await checkInstall(await pack(ROOT, '.'));
});

test('a git URL', async () => {
  await checkInstall([`git+${pathToFileURL(await copyOfRepository())}`]);
});

test('every package passes publint, and ships a README, a licence and types', async () => {
  for (const pkgDir of ['.', 'examples/cohort-plugin', ...folders]) {
    const { messages } = await publint({ pkgDir, strict: true, level: 'warning' });
    assert.equal(messages, [], pkgDir);
    for (const file of ['README.md', 'dist/index.d.ts'])
      assert.ok(existsSync(join(pkgDir, file)), `${pkgDir}/${file}`);
  }
  for (const folder of folders)
    assert.is(readFileSync(`${folder}/LICENSE`, 'utf8'), readFileSync('LICENSE', 'utf8'));
});

test.run();
