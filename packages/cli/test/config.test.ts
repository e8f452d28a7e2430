import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql } from '../../../test/support/command.js';

const pluginOf = (name) => `({ name: '${name}', operators: [{
  name: '${name}', summary: 'Tests.', value: { type: 'integer', minimum: 7 },
  lower: ({ field, value }) => ({ kind: 'terms', field, values: [value] }) }] })`;

const FILES = {
  'file.mjs': `export default ${pluginOf('file')};`,
  'common.cjs': `module.exports = () => ${pluginOf('common')};`,
  'named.mjs': `export const named = () => ${pluginOf('named')};`,
  'folder/package.json': '{"name":"x","type":"module","exports":{"import":"./lib.js"}}',
  'folder/lib.js': `export default () => ${pluginOf('folder')};`,
  'node_modules/installed/package.json':
    '{"name":"installed","type":"module","exports":{"import":"./lib.js"}}',
  'node_modules/installed/lib.js': `export default ${pluginOf('installed')};`,
  'nothing.mjs': 'export default 5;',
};

test("--plugin takes files, folders and packages, from the user's folder", async () => {
  const cwd = folderWith(FILES);
  const flags = ['file.mjs', './common.cjs', 'named.mjs', 'folder', 'installed'].flatMap(
    (module) => ['--plugin', module],
  );
  const loaded = JSON.parse((await harvestql(['operators', '--json', ...flags], { cwd })).stdout);
  assert.equal(
    loaded.slice(-5).map(({ name }) => name),
    ['file', 'common', 'named', 'folder', 'installed'],
  );
  assert.is((await harvestql(['validate', ...flags], { cwd, input: 'a installed 7' })).code, 0);
  assert.match(
    (await harvestql(['validate', ...flags], { cwd, input: 'a installed 6' })).stderr,
    'must be >= 7',
  );
  assert.match(
    (await harvestql(['operators', '--plugin', 'nothing.mjs'], { cwd })).stderr,
    'must be a plugin',
  );
});

test('--plugin takes a plugin that only provides, replaces or wraps', async () => {
  const provider = (value) => `[{ service: { name: 'limit' }, needs: [], create: () => ${value} }]`;
  const cwd = folderWith({
    'high.mjs': `export default { name: 'high', operators: [{
      name: 'high', summary: 'Tests.', needs: [{ name: 'limit' }],
      lower: ({ field, service }) => ({ kind: 'terms', field, values: [service({ name: 'limit' })] }) }] };`,
    'provides.mjs': `export default { name: 'provides', provides: ${provider(7)} };`,
    'replaces.mjs': `export const site = { name: 'replaces', replaces: ${provider(8)} };`,
    'wraps.mjs': `export default { name: 'wraps', wraps: { high: (operator) => ({
      ...operator, lower: ({ field }) => ({ kind: 'terms', field, values: [9] }) }) } };`,
  });
  const flags = ['--plugin', 'high.mjs'];
  for (const [name, value] of Object.entries({ provides: 7, replaces: 8, wraps: 9 })) {
    flags.push('--plugin', `${name}.mjs`);
    const { stdout, stderr } = await harvestql(['compile', ...flags], { cwd, input: 'a high' });
    assert.is(stderr, '', name);
    assert.equal(JSON.parse(stdout).query, { bool: { filter: [{ term: { a: value } }] } }, name);
  }
});

test('the config sets the compiler up, its paths start at its folder, and flags win', async () => {
  const cwd = folderWith({
    ...FILES,
    'package.json': '{"type":"module"}',
    'mapping.json': '{"at":{"type":"date"},"n":{"type":"long"},"note":{"type":"text"}}',
    'harvestql.config.js': `export default {
      plugins: ['./file.mjs', ${pluginOf('inline')}], target: 'es2', mapping: 'mapping.json',
      timeZone: '+02:00', defaultFields: ['note'], limits: { maxValues: 2 }, engineLimits: { maxClauses: 2 } };`,
  });
  const input = 'at >= 2003 and n file 7 and n inline 8 and word';
  const { stdout } = await harvestql(['compile'], { cwd, input });
  assert.match(stdout, /constant_score[^]*2002-12-31T22:00/);
  const elsewhere = await harvestql(['compile', '--config', '../harvestql.config.js'], {
    cwd: `${cwd}/folder`,
    input,
  });
  assert.is(elsewhere.stdout, stdout);
  assert.match(
    (await harvestql(['compile', '--time-zone', 'UTC'], { cwd, input })).stdout,
    '2003-01-01T00:00',
  );
  assert.match(
    (await harvestql(['compile', '--target', 'es7'], { cwd, input })).stderr,
    'engineLimits.maxClauses',
  );
  assert.match(
    (await harvestql(['compile'], { cwd, input: 'n in [1, 2, 3]' })).stderr,
    'limits.maxValues',
  );
});

test('a config can leave the built-in plugins out', async () => {
  const cwd = folderWith({
    'harvestql.config.mjs': `export default { builtInPlugins: false, plugins: [${pluginOf('only')}] };`,
  });
  assert.is(JSON.parse((await harvestql(['operators', '--json'], { cwd })).stdout).length, 1);
});

test('a bad config exits with 2', async () => {
  const configs = {
    'export default { timezone: "UTC" }': 'unknown key "timezone"',
    'export default { cluster: { password: 12345 } }':
      '"cluster.password" must be of the type string',
    'export default { target: "es5" }': '"target" must be one of',
    'export const a = 1': 'default export',
    'export default {': 'cannot be used',
  };
  for (const [text, message] of Object.entries(configs)) {
    const { code, stderr } = await harvestql(['schema'], {
      cwd: folderWith({ 'harvestql.config.mjs': text }),
    });
    assert.is(code, 2, text);
    assert.match(stderr, message);
  }
});

test.run();
