import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { publishedPackages, readManifest } from '../../scripts/workspaces.js';
import { folderWith, ROOT, run, serve } from '../support/command.js';
import { outputOf, plain } from '../support/compilers.js';

const example = readFileSync('examples/query.json');
const folders = publishedPackages().map((name) => `packages/${name}`);

async function succeed(cwd, program, args, input = '') {
  const { code, stdout, stderr } = await run(program, args, { cwd, input });
  assert.is(code, 0, `${program} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

async function pack(cwd, ...packages) {
  const into = folderWith();
  await succeed(cwd, 'npm', [
    'pack',
    '--ignore-scripts',
    '--pack-destination',
    into,
    ...packages.map((p) => `./${p}`),
  ]);
  return readdirSync(into).map((name) => join(into, name));
}

/** A repository of the working tree as it is, committed or not. */
async function copyOfRepository() {
  const copy = folderWith();
  const listed = await succeed(ROOT, 'git', [
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]);
  for (const file of listed.split('\0').filter(existsSync)) cpSync(file, join(copy, file));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [
    ['init', '-b', 'main'],
    ['add', '.'],
    [...identity, 'commit', '-m', 'copy'],
  ]) {
    await succeed(copy, 'git', args);
  }
  return copy;
}

const WORKSPACE_OF = {
  basicOperators: 'operators-basic',
  rangeOperators: 'operators-range',
  textOperators: 'operators-text',
  createEvaluator: 'evaluator',
  es7: 'target-es7',
  memory: 'target-memory',
  'type Config': 'cli',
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
  const cwd = folderWith({ 'package.json': '{"private":true}', 'query.json': example });
  await succeed(cwd, 'npm', ['install', ...specs, ...(await pack(ROOT, 'examples/cohort-plugin'))]);
  for (const file of ['use.mjs', 'types.mts']) {
    writeFileSync(join(cwd, file), spell(readFileSync(`test/packaging/consumer/${file}`, 'utf8')));
  }
  const command = join(cwd, 'node_modules/.bin/harvestql');
  const expected = outputOf(plain, example);
  assert.equal(JSON.parse(await succeed(cwd, process.execPath, ['use.mjs'])), expected);
  assert.equal(JSON.parse(await succeed(cwd, command, ['compile', 'query.json'])), expected);
  await succeed(cwd, join(ROOT, 'node_modules/.bin/tsc'), [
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
  return { cwd, command };
}

test('the workspace tarballs', async () => {
  await checkInstall(await pack(ROOT, ...folders), fromWorkspaces);
});

test('the root tarball, and a new plugin made with it', async () => {
  const { cwd, command } = await checkInstall(await pack(ROOT, '.'));
  const plugin = join(folderWith(), 'My Operators');
  await succeed(cwd, command, ['new-plugin', plugin]);
  await succeed(plugin, 'npm', ['install']);
  assert.match(await succeed(plugin, 'npm', ['test']), /pass 1\b/);
  const compile = (module) =>
    succeed(cwd, command, ['compile', '--plugin', module], 'w within { of: 70, by: 2 }');
  assert.match(await compile(plugin), '"gte": 68');

  await succeed(cwd, 'npm', ['install', ...(await pack(plugin, '.'))]);
  assert.match(await compile('harvestql-plugin-my-operators'), '"gte": 68');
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

test('a release gives the root and the workspaces one version', async () => {
  const copy = await copyOfRepository();
  writeFileSync(
    join(copy, '.changeset/test.md'),
    "---\n'@harvestql/target-es7': patch\n---\n\nTest.\n",
  );
  await succeed(copy, 'npm', ['ci', '--ignore-scripts']);
  await succeed(copy, 'npm', ['run', 'release']);
  const versions = ['.', ...folders].map((folder) => readManifest(join(copy, folder)).version);
  assert.is(new Set(versions).size, 1, String(versions));
  assert.is.not(versions[0], readManifest('.').version);
});

test.run();
