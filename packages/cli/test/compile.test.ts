import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { es2 } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql, start } from '../../../test/support/command.js';
import { compilerWith, outputOf, plain } from '../../../test/support/compilers.js';

const EXAMPLE = 'examples/query.json';
const example = readFileSync(EXAMPLE);
const MAPPING = ['--mapping', 'examples/mapping.json'];

test('compile reads a file or standard input, for each target', async () => {
  for (const [args, input] of [[[EXAMPLE]], [['-'], example], [[], example]] as any) {
    const { code, stdout, stderr } = await harvestql(['compile', ...args], { input });
    assert.equal([code, JSON.parse(stdout), stderr], [0, outputOf(plain, example), '']);
  }
  const old = await harvestql(['compile', EXAMPLE, '--target', 'es2', '--no-optimize']);
  assert.equal(
    JSON.parse(old.stdout),
    outputOf(compilerWith({ target: es2(), optimize: false }), example),
  );
  const legacy = await harvestql(['compile', EXAMPLE, '--target', 'es2-legacy']);
  assert.equal([legacy.code, JSON.parse(legacy.stdout).source], [0, '_id']);
  assert.match(legacy.stderr, 'warning[legacy-layout]');
});

test('a bad query exits with 1 and a code frame', async () => {
  const input = 'sex = "F" and\n\twieght > 70';
  const { code, stdout, stderr } = await harvestql(['validate', ...MAPPING], { input });
  assert.equal([code, stdout], [1, '']);
  assert.fixture(
    stderr,
    `error[unknown-field]: The mapping has no field "wieght".
 --> <stdin>:2:2 at /term/terms/1/params/0/id
1 | sex = "F" and
2 |  wieght > 70
  |  ^^^^^^
  = hint: Did you mean "weight"?
`,
  );
  assert.equal(await harvestql(['validate', EXAMPLE, ...MAPPING]), {
    code: 0,
    stdout: '',
    stderr: '',
  });
});

test('a frame shows only its part of a long line, and no control character', async () => {
  const input = `${'a = 1 and '.repeat(500)}\`\u009b2J\` nope 1 and ${'a = 1 and '.repeat(500)}a = 1`;
  const lines = (await harvestql(['validate'], { input })).stderr.split('\n');
  assert.ok(lines[2].length < 110 && !lines[2].includes('\u009b'));
  assert.is(lines[2].indexOf('nope'), lines[3].indexOf('^^^^'));
});

test('colour can be forced, and NO_COLOR wins', async () => {
  const stderrWith = async (env) => (await harvestql(['validate'], { input: '{', env })).stderr;
  assert.match(await stderrWith({ FORCE_COLOR: '1' }), '\x1b[31m');
  assert.not.match(await stderrWith({ FORCE_COLOR: '1', NO_COLOR: '1' }), '\x1b');
});

test('--json gives the result as data', async () => {
  for (const input of [
    'a in []',
    'a nope 1',
    '{"type": "query", "term": {"type": "concept", "concept": 1, "x": 2}}',
  ]) {
    const { code, stdout, stderr } = await harvestql(['compile', '--json'], { input });
    const expected = plain.compile(input);
    assert.equal([code, JSON.parse(stdout), stderr], [expected.ok ? 0 : 1, expected, '']);
  }
});

test('bad usage exits with 2, and without a stack trace', async () => {
  const cwd = folderWith({ 'q.txt': 'a = 1', 'broken.json': '{\n"mappings": ]' });
  const usages: [string, string][] = [
    ['', 'Usage:'],
    ['compil', 'Did you mean compile?'],
    ['compile q.txt --target es5', 'es7, es2, es2-legacy'],
    ['compile none.json', 'there is no such file'],
    ['compile .', 'it is a folder'],
    [
      'compile q.txt --mapping broken.json',
      'broken.json: The mapping cannot be read: line 2, column 13',
    ],
    ['compile q.txt --time-zone Oslo', 'not a time zone'],
    ['compile q.txt --plugin nowhere', 'Is it installed and built?'],
    ['count q.txt', '--records'],
    ['count q.txt --index a', 'both --url and --index'],
    ['serve --http 8080', 'HOST:PORT'],
    ['serve -tlscert q.txt', '--tlskey'],
    ['new-plugin .', 'not empty'],
  ];
  for (const [line, message] of usages) {
    const { code, stdout, stderr } = await harvestql(line.split(' ').filter(Boolean), { cwd });
    assert.equal([code, stdout], [2, ''], line);
    assert.match(stderr, message);
    assert.not.match(stderr, /^\s+at /m, line);
  }
});

test('help and version exit with 0', async () => {
  const help = await harvestql(['compile', '--help']);
  assert.equal([help.code, help.stderr], [0, '']);
  assert.match(help.stdout, '--mapping <file>');
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  assert.is((await harvestql(['--version'])).stdout, `${version}\n`);
});

test('format converts to the other form, and back', async () => {
  const text = (await harvestql(['format', EXAMPLE])).stdout;
  assert.match(text, /^audiogram\.puretone\.f500 \{ response in 20\.\.30, .*\n$/);
  assert.equal(
    JSON.parse((await harvestql(['format'], { input: text })).stdout),
    JSON.parse(String(example)),
  );
  const commented = await harvestql(['format'], { input: `${'/'.repeat(80)} {\na = 1` });
  assert.is(JSON.parse(commented.stdout).type, 'query');
  const words = await harvestql(
    ['format', '--to', 'text', '--default-field', 'a', '--default-field', 'b'],
    { input: '"x y"' },
  );
  assert.is(words.stdout, '[a, b] phrase "x y"\n');
});

test('explain --stages shows who changed what, also for a query that is refused', async () => {
  const titles = async (input) =>
    (await harvestql(['explain', '--stages'], { input })).stdout.match(/^(== .*|Records where)/gm);
  const parsed = ['== parse ==', '== parse, changed by text-syntax ==', '== validate =='];
  assert.equal(await titles('a = 1 or a = 2'), [
    'Records where',
    ...parsed,
    '== lower ==',
    '== lower, changed by optimizer ==',
    '== emit ==',
  ]);
  assert.equal(await titles('a > "soon"'), parsed);
});

test('schema and operators describe the language', async () => {
  assert.equal(JSON.parse((await harvestql(['schema'])).stdout), plain.jsonSchema());
  const { stdout } = await harvestql(['operators']);
  for (const { name } of plain.operators) assert.match(stdout, `\n  ${name} `);
});

test('help ends quietly if its reader has gone', async () => {
  const child = start(['count', '--help']);
  child.stdout.destroy();
  assert.equal(await once(child, 'close'), [0, null]);
});

test.run();
