import { once } from 'node:events';
import { createServer } from 'node:http';
import { es7, SetupError, targetNamed, targetNames } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql, serve } from '../../../test/support/command.js';
import { compilerWith, errorOf, outputOf } from '../../../test/support/compilers.js';

const BUILT_IN = ['es7', 'es2', 'es2-legacy', 'esql', 'erasearch'];
const adding = (targets) => [{ name: 'own', targets }];

const cwd = folderWith({
  'plugin.mjs': `export default { name: 'own', targets: { outline: ({ index, engineLimits }) => ({
    name: 'outline', emit: ({ kind }) => ({ kind, index, engineLimits }) }) } };`,
  'outline.mjs': `export default { plugins: ['./plugin.mjs'], target: 'outline',
    engineLimits: { maxIds: 5 }, cluster: { index: 'saved' } };`,
  'esql.mjs': `export default { target: 'esql' };`,
});
const run = (line) => harvestql(line.split(' '), { cwd, input: 'a = 1' });
const printed = async (line) => {
  const { stdout, stderr } = await run(line);
  assert.is(stderr, '');
  return JSON.parse(stdout);
};

test('each built-in target is found by its name, and gets the settings', () => {
  assert.equal(targetNames(), BUILT_IN);
  for (const name of BUILT_IN) assert.is(targetNamed(name, { index: 'a' }).name, name);
  for (const name of ['es7', 'esql', 'erasearch']) {
    const target = targetNamed(name, { index: 'a', engineLimits: { maxClauses: 2 } });
    assert.is(errorOf(compilerWith({ target }), 'a > 1 and b > 1 and c > 1').code, 'engine-limit');
  }
});

test("a plugin's target is found in the same way", () => {
  const plugins = adding({ mine: ({ index }) => ({ name: 'mine', emit: () => index }) });
  assert.equal(targetNames(plugins), [...BUILT_IN, 'mine']);
  const target = targetNamed('mine', { plugins, index: 'people' });
  assert.is(outputOf(compilerWith({ target, extra: plugins }), 'a = 1'), 'people');
});

test('a bad name or plugin is a SetupError that says why', () => {
  for (const [name, plugins, reason] of [
    ['eqsl', [], 'Did you mean "esql"? The targets are es7, '],
    ['constructor', [], 'There is no target'],
    ['esql', [], '--index'],
    ['es7', adding({ es7: () => es7() }), 'that name is taken'],
    ['x', [...adding({ x: es7 }), ...adding({ x: es7 })], 'that name is taken'],
    ['x', adding([es7()]), 'must hold a function'],
    ['x', adding({ x: es7() }), 'must hold a function'],
    ['x', adding({ 'x, y': es7 }), 'plain name'],
    ['x', adding({ x: () => ({}) }), 'must return { name, emit }'],
    ['x', adding({ x: () => JSON.parse('') }), 'The target "x" cannot be set up'],
  ] as any) {
    const isExpected = (thrown) => thrown instanceof SetupError && thrown.message.includes(reason);
    assert.throws(() => targetNamed(name, { plugins }), isExpected, reason);
  }
});

test('--target and the config take any name, and --index needs no --url for it', async () => {
  assert.match((await printed('compile --target esql --index people')).query, /^FROM people /);
  assert.equal(await printed('compile --target erasearch'), { query: { term: { a: 1 } } });
  const flagged = await printed('compile --plugin plugin.mjs --target outline --index people');
  assert.equal(flagged, { kind: 'terms', index: 'people' });
  const saved = await printed('compile --config outline.mjs');
  assert.equal(saved, { kind: 'terms', index: 'saved', engineLimits: { maxIds: 5 } });
  // A command that emits nothing needs no index.
  assert.is((await printed('format --config esql.mjs')).type, 'query');
});

test('the command refuses a target that it cannot use', async () => {
  const server = createServer((_request, response) => response.writeHead(500).end()).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cluster = `--url http://127.0.0.1:${(server.address() as any).port} --index people`;
  for (const [line, reason] of [
    ['compile --target esql', '--index'],
    ['compile --plugin plugin.mjs --target sql', 'erasearch, outline'],
    [`count --target esql ${cluster}`, 'the target esql as a search'],
    [`ids --plugin plugin.mjs --target outline ${cluster}`, 'the target outline as a search'],
  ]) {
    const { code, stdout, stderr } = await run(line);
    assert.equal([code, stdout], [2, ''], line);
    assert.match(stderr, reason);
  }
  server.close();
});

test("the service answers with the chosen target, and compiles a plugin's for the page", async () => {
  const flags = '--plugin plugin.mjs --target esql --index people';
  const service = await serve(flags.split(' '), { cwd });
  const post = (path, body) => fetch(service.url + path, { method: 'POST', body });
  const page = {
    target: 'outline',
    index: 'a',
    mapping: '',
    timeZone: 'UTC',
    defaultFields: ['note'],
    off: [],
    query: 'pain',
  };
  const compile = (changes) => post('/playground/compile', JSON.stringify({ ...page, ...changes }));
  try {
    assert.match((await (await post('/elastic', 'a = 1')).json()).query, /^FROM people /);
    assert.equal((await (await compile({})).json()).output, { kind: 'text', index: 'a' });
    const refused = await (await compile({ mapping: '{"b":{"type":"text"}}' })).json();
    assert.is(refused.diagnostics[0].code, 'unknown-field');
    for (const changes of [{ target: 'es7' }, { timeZone: 'Mars' }, { off: 1 }, { mapping: '{' }]) {
      assert.is((await compile(changes)).status, 400, JSON.stringify(changes));
    }
  } finally {
    await service.stop();
  }
});

test.run();
