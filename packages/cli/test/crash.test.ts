import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql, serve } from '../../../test/support/command.js';

const plugin = (body) => `function explode(text = 'boom') { throw new TypeError(text); }
export default { name: 'faulty', ${body} };`;
const cwd = folderWith({
  'tap.mjs': plugin(
    "setup(hooks) { hooks.lower.tap('x', (c) => explode(`boom\\n    at ${JSON.stringify(c)}`)); }",
  ),
  'operator.mjs': plugin("operators: [{ name: 'odd', summary: '', lower: () => explode() }]"),
  'setup.mjs': plugin('setup() { explode(); }'),
  'service.mjs': plugin('services: { clock: () => explode() }'),
  'load.mjs': plugin('operators: explode()'),
  'misnamed.mjs': plugin("operators: [{ name: 'Odd', summary: '', lower() {} }]"),
  'records.ndjson': '{"a":1}',
});
const stackOf = (file) => new RegExp(`TypeError: boom[^]*\\n +at explode \\(.*${file}:1:\\d+\\)`);

test('a plugin that crashes on a query shows its stack, in every command', async () => {
  const records = ['--records', 'records.ndjson'];
  const runs = [['compile'], ['validate'], ['explain'], ['count', ...records], ['ids', ...records]];
  for (const args of runs) {
    const run = await harvestql([...args, '--plugin', 'tap.mjs'], { cwd, input: 'a = 1' });
    assert.equal([run.code, run.stdout], [1, ''], args[0]);
    assert.match(run.stderr, stackOf('tap.mjs'));
    assert.not.match(run.stderr, '.cjs');
  }
});

test('with --json the stack goes to standard error, once', async () => {
  const args = ['compile', '--json', '--plugin', 'operator.mjs'];
  const { stdout, stderr } = await harvestql(args, { cwd, input: 'a odd or b odd' });
  assert.is(JSON.parse(stdout).diagnostics[0].code, 'plugin-failed');
  assert.match(stderr, stackOf('operator.mjs'));
  assert.is(stderr.match(/at explode/g)!.length, 1);
});

test('so does one that crashes while it is loaded or set up, and a config', async () => {
  for (const args of [
    ['operators', '--plugin', 'setup.mjs'],
    ['schema', '--plugin', 'service.mjs'],
    ['format', '--plugin', 'load.mjs'],
    ['compile', '--config', 'load.mjs'],
  ]) {
    const { code, stderr } = await harvestql(args, { cwd });
    assert.is(code, 2);
    assert.match(stderr, stackOf(args[2]));
  }
});

test('a mistake that is no crash has no stack', async () => {
  for (const module of ['misnamed.mjs', 'missing.mjs']) {
    const { code, stderr } = await harvestql(['operators', '--plugin', module], { cwd });
    assert.is(code, 2);
    assert.not.match(stderr, /^ +at /m);
  }
});

test('the service logs the frames, and not the message', async () => {
  const service = await serve(['--plugin', 'tap.mjs'], { cwd });
  const reply = await fetch(`${service.url}/elastic`, { method: 'POST', body: 'a = "secret"' });
  const body = await reply.text();
  const { log } = await service.stop();
  assert.match(log, /"stack":\["at explode \(.*?tap\.mjs:1/);
  assert.not.match(log, 'secret');
  assert.not.match(body, 'tap.mjs');
});

test.run();
