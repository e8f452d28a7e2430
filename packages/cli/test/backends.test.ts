import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { harvestql, serve } from '../../../test/support/command.js';
import { ON_BACKEND, ON_FILES, projectWithBackend } from '../../../test/support/example-backend.js';

/** The example's target writes the first test, and leaves the second to the recheck. */
const QUERY = ['-e', 'sex = "F" and dob < 2005'];
const WOMEN = ['-e', 'sex = "F"'];

const cwd = projectWithBackend({
  'faulty.mjs': `
    import { schemaFromMapping } from 'harvestql';
    const open = () => { throw new Error('no route to the database'); };
    export default { name: 'faulty', backends: {
      throws() { throw new Error('no driver'); },
      rejects: async () => { throw new Error('no driver'); },
      empty: () => ({ name: 'empty' }),
      down: () => ({ name: 'down', open }),
      cut: () => ({ name: 'cut', open: () => Object.freeze({
        schema: schemaFromMapping({ sex: { type: 'keyword' } }), target: { name: 'any', emit: () => ({}) },
        async *records() { yield { records: [{ id: '1' }] }; open(); } }) }),
      echo(settings) { throw new Error(JSON.stringify(settings)); },
      // It holds the process, as a connection would, until it is closed.
      held() { const timer = setInterval(() => {}, 1000); return { name: 'held', open, close: () => clearInterval(timer) }; },
    } };`,
  'twin.mjs': `export default { name: 'twin', backends: { index: () => ({}) } };`,
  'taken.mjs': `export default { name: 'taken', backends: { files: () => ({}) } };`,
  'no-function.mjs': `export default { name: 'odd', backends: { odd: { name: 'odd' } } };`,
  'named.config.json': JSON.stringify({
    plugins: ['./index.mjs'],
    backend: 'index',
    target: 'es2',
    mapping: 'mapping.json',
    records: { path: 'records.ndjson' },
  }),
  'object.config.mjs': `import { openRecordFiles } from 'harvestql';
    import { indexBackend } from './index.mjs';
    export default { backend: indexBackend(openRecordFiles('records.ndjson')) };`,
  'no-backend.config.json': '{"backend":{"name":"x"}}',
  'settings.config.json': JSON.stringify({
    cluster: { url: 'sql://db', index: 'saved', password: 'secret' },
    records: { mainTable: 'people', delimiter: ';' },
  }),
  'both.config.json': JSON.stringify({
    target: 'es2',
    cluster: { timeoutMs: 5000 },
    records: { path: 'records.ndjson' },
  }),
});
const run = (...args) => harvestql(args, { cwd });

test("each command gives on a plugin's backend what it gives on files", async () => {
  for (const args of [
    ['count', ...QUERY],
    ['ids', ...QUERY],
    ['funnel', ...QUERY],
    ['breakdown', ...QUERY, '--by', 'dob:year'],
    ['export', ...QUERY, '--fields', 'sex,dob', '--sort', 'dob,id'],
    ['fields'],
    ['values', 'sex'],
    ['types'],
    ['mapping'],
    ['explain', ...WOMEN],
    ['format', ...QUERY],
  ]) {
    const [expected, actual] = await Promise.all([
      run(...args, ...ON_FILES),
      run(...args, ...ON_BACKEND),
    ]);
    assert.is(expected.code, 0, expected.stderr);
    assert.ok(expected.stdout.trim() && expected.stdout !== '0\n', args[0]);
    assert.equal(actual, expected, args[0]);
  }
});

test("compile, validate and explain use the backend's schema and target", async () => {
  const compiled = await run('compile', ...WOMEN, ...ON_BACKEND);
  assert.equal(JSON.parse(compiled.stdout), { field: 'sex', values: ['F'] });
  assert.is((await run('compile', ...QUERY, ...ON_BACKEND)).code, 1);
  assert.is((await run('validate', ...QUERY, ...ON_BACKEND)).code, 0);
  const misspelt = await run('validate', '-e', 'dbo < 2005', ...ON_BACKEND.slice(0, -2));
  assert.match(misspelt.stderr, 'Did you mean "dob"?');
  const { stdout } = await run('explain', '--stages', ...QUERY, ...ON_BACKEND);
  assert.match(stdout, /^Records where[^]*dob is before[^]*which are rechecked/);
  assert.match(stdout, /== candidate search ==\n{\s+"field": "sex"[^]*== rechecked/);
});

test("compile shows another target with the backend's schema, and no function", async () => {
  assert.equal(
    await run('compile', ...QUERY, ...ON_BACKEND, '--target', 'es2'),
    await run('compile', ...QUERY, '--mapping', 'mapping.json', '--target', 'es2'),
  );
  const onFiles = await run('compile', ...QUERY, ...ON_FILES);
  assert.is(onFiles.code, 2);
  assert.match(onFiles.stderr, 'no query to print');
});

test("the service runs on a plugin's backend", async () => {
  const count = Number((await run('count', ...QUERY, ...ON_FILES)).stdout);
  const service = await serve([...ON_BACKEND, '--target', 'es2'], { cwd });
  const post = async (route) =>
    (await fetch(`${service.url}/${route}`, { method: 'POST', body: QUERY[1] })).json();
  try {
    assert.is((await post('count')).count, count);
    assert.is((await post('funnel')).steps.at(-1).remaining, count);
    assert.is((await post('plan')).target, 'index');
    assert.match(JSON.stringify(await post('elastic')), 'constant_score');
  } finally {
    const { code, log } = await service.stop();
    assert.is(code, 0);
    assert.not.match(log, 'no effect');
  }
});

test('the config names a backend or holds one, and a flag overrules it', async () => {
  for (const config of ['named.config.json', 'object.config.mjs']) {
    const counted = await run('count', ...WOMEN, '--config', config);
    assert.equal(counted, { code: 0, stdout: '4\n', stderr: '' });
    assert.is(JSON.parse((await run('compile', ...WOMEN, '--config', config)).stdout).field, 'sex');
  }
  const onFiles = await run('compile', ...WOMEN, '--config=named.config.json', '--backend=files');
  assert.match(onFiles.stderr, 'tested in memory');
});

test('a backend gets the flags and the config as its settings, and no password', async () => {
  const { stderr } = await run(
    ...['count', ...WOMEN, '--plugin', 'faulty.mjs', '--backend', 'echo'],
    ...['--config', 'settings.config.json', '--index', 'given', '--records', 'a', '--records', 'b'],
    ...['--timeout', '1.5', '--page-size', '7', '--id-field', 'id', '--link-field', 'who'],
  );
  assert.equal(JSON.parse(/{.*}/.exec(stderr)![0]), {
    url: 'sql://db',
    index: 'given',
    timeoutMs: 1500,
    pageSize: 7,
    paths: ['a', 'b'],
    idField: 'id',
    mainTable: 'people',
    linkField: 'who',
  });
});

test('a backend that cannot be had ends the command, with the reason', async () => {
  const faulty = (name) => ['--plugin', 'faulty.mjs', '--backend', name];
  for (const [flags, message] of [
    [['--backend', 'sql'], 'There is no backend "sql". The backends are elasticsearch, files.'],
    [['--plugin', 'index.mjs', '--backend', 'indx'], 'Did you mean "index"?'],
    [[...ON_BACKEND, '--plugin', 'twin.mjs'], 'taken. The plugin "index-backend" adds it too.'],
    [['--plugin', 'taken.mjs', '--backend', 'files'], '"files", but that name is taken.'],
    [['--plugin', 'no-function.mjs', '--backend', 'odd'], 'must hold a function'],
    [faulty('throws'), /The backend "throws" cannot be set up: no driver[^]*faulty.mjs:\d/],
    [faulty('rejects'), 'The backend "rejects" cannot be set up: no driver'],
    [faulty('empty'), 'The function for the backend "empty" must return { name, open }.'],
    [['--config', 'no-backend.config.json'], '"backend" must be a name, or a backend'],
    [['--backend', 'files'], 'Name the files or the folder with --records.'],
    [['--backend', 'elasticsearch'], 'Give both --url and --index.'],
    [[...faulty('held'), '--time-zone', 'Nowhere'], 'Nowhere'],
  ] as const) {
    const { code, stderr } = await run('count', ...WOMEN, ...flags);
    assert.is(code, 2, stderr);
    assert.match(stderr, message);
  }
  assert.match((await run('count', 'absent.hql', ...faulty('held'))).stderr, 'no such file');
});

test("a backend's own error is an engine failure, whose reason the service keeps to itself", async () => {
  const faulty = ['--plugin', 'faulty.mjs', '--backend'];
  for (const name of ['down', 'cut']) {
    const { code, stdout, stderr } = await run('count', ...WOMEN, ...faulty, name);
    assert.equal([code, stdout], [3, ''], stderr);
    assert.match(stderr, `error: The backend "${name}" failed. no route to the database`);
    assert.match(stderr, /faulty.mjs:\d/);
  }
  const service = await serve([...faulty, 'cut'], { cwd });
  try {
    const reply = await fetch(`${service.url}/count`, { method: 'POST', body: WOMEN[1] });
    const text = await reply.text();
    assert.is(reply.status, 502, text);
    assert.not.match(text, 'database');
  } finally {
    await service.stop();
  }
});

test('a flag that the backend does not use gets a warning, and the config gets none', async () => {
  for (const [args, warning] of [
    [['count', ...ON_FILES, '--target', 'esql'], '--target has no effect on files.'],
    [['validate', ...ON_FILES, '--target', 'es2'], '--target has no effect on files.'],
    [['ids', ...ON_FILES, '--page-size', '9'], '--page-size has no effect on files.'],
    [['count', ...ON_BACKEND, '--target', 'es2'], '--target has no effect on the backend "index".'],
    [
      ['count', ...ON_BACKEND, '--decimal', 'comma'],
      '--decimal has no effect on the backend "index".',
    ],
    [['count', ...ON_BACKEND, '--index', 'a'], '--index has no effect on the backend "index".'],
    [
      ['count', '--config', 'object.config.mjs', '--mapping', 'mapping.json'],
      '--mapping has no effect on the backend "index", which the config has set up.',
    ],
    [['validate', '--id-field', 'a'], '--id-field has no effect without a cluster or records.'],
    [['count', '--config', 'both.config.json'], undefined],
  ] as const) {
    const { code, stdout, stderr } = await run(...args, ...WOMEN, '--json');
    assert.equal([code, stderr], [0, warning ? `warning: ${warning}\n` : '']);
    assert.equal(
      JSON.parse(stdout).diagnostics.map(({ code, message }) => [code, message]),
      warning ? [['ignored-flag', warning]] : [],
    );
  }
});

test('load warns of a target too', async () => {
  const { stderr } = await run('load', '--index', 'a', '--target', 'es2');
  assert.match(stderr, 'warning: --target has no effect on load.');
});

test.run();
