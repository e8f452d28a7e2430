import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generatedFiles } from '../../scripts/generate/generated-files.js';
import { harvestql, ROOT, run } from '../support/command.js';
import { compilerWith } from '../support/compilers.js';
import { BLOCKS, outputOf, PAGES, project } from './blocks.js';

const compiler = compilerWith({ schema: schemaFromMapping(readFileSync('examples/mapping.json')) });
const inLanguage = (wanted) => BLOCKS.filter(({ language }) => language === wanted);

for (const block of BLOCKS.filter(({ output, needs }) => output !== undefined && !needs)) {
  test(`${block.page}: ${block.code.slice(0, 60)}`, async () =>
    assert.fixture(await outputOf(block), block.output));
}

test('a block without output is one that other tests run', () => {
  // Setting up, starting a server and making a plugin.
  const covered = /^(?:\S+=\S+ )?(?:npm |cd |harvestql (?:serve|new-plugin|operators --plugin) )/;
  for (const { page, language, code } of BLOCKS.filter(({ output }) => output === undefined)) {
    if (['json', 'query', 'js'].includes(language)) continue;
    assert.ok(
      language === 'sh' &&
        code
          .trim()
          .split('\n')
          .every((line) => covered.test(line)),
      `${page}: ${code}`,
    );
  }
});

test('the queries are valid', () => {
  const lines = inLanguage('query').flatMap(({ code }) => code.trim().split('\n'));
  for (const query of [...lines, ...inLanguage('json').map(({ code }) => code)]) {
    assert.equal(compiler.validate(query), { ok: true, diagnostics: [] }, query);
  }
});

test('the config loads', async () => {
  const [{ code }] = inLanguage('js');
  const cwd = project({ 'harvestql.config.js': code });
  assert.equal(await harvestql(['validate'], { cwd, input: 'dob age { min: 18 } and cancer' }), {
    code: 0,
    stdout: '',
    stderr: '',
  });
});

test('the TypeScript compiles, and an es7 body fits client.search()', async () => {
  const files = Object.fromEntries(
    inLanguage('ts').map(({ code }, index) => [`example${index}.ts`, code]),
  );
  files['client.ts'] = readFileSync('packages/target-es7/test/client-types.ts', 'utf8');
  const flags = [
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
  ];
  const { stdout } = await run(
    join(ROOT, 'node_modules/.bin/tsc'),
    [...flags, ...Object.keys(files)],
    { cwd: project(files) },
  );
  assert.is(stdout, '');
});

test('links lead somewhere', () => {
  for (const page of PAGES) {
    for (const [link, path, anchor] of readFileSync(page, 'utf8').matchAll(
      /\]\((?!https:)([^)#]+)(?:#([^)]+))?\)/g,
    )) {
      const file = join(dirname(page), path);
      assert.ok(existsSync(file), `${page}: ${link}`);
      if (anchor)
        assert.match(
          readFileSync(file, 'utf8').toLowerCase().replaceAll(' ', '-'),
          `#-${anchor}\n`,
        );
    }
  }
});

test('every diagnostic code is listed, and no other', () => {
  const sources = readdirSync('packages')
    .filter((name) => !['evaluator', 'server', 'playground', 'testing'].includes(name))
    .flatMap((name) =>
      readdirSync(`packages/${name}/src`, { recursive: true }).map(
        (file) => `packages/${name}/src/${file}`,
      ),
    )
    .filter((file) => file.endsWith('.ts'))
    .map((file) => readFileSync(file, 'utf8'));
  const used = new Set(
    [...sources.join().matchAll(/(?:code: |\.error\(\s*)'([a-z-]+)'/g)].map(([, code]) => code),
  );
  const listed = [...readFileSync('docs/diagnostics.md', 'utf8').matchAll(/^\| `([a-z-]+)`/gm)].map(
    ([, code]) => code,
  );
  assert.equal(listed.sort(), [...used].sort());
});

test('the operator reference and the API snapshots are current: see "npm run generate"', async () => {
  for (const [path, text] of await generatedFiles())
    assert.fixture(readFileSync(path, 'utf8'), text, path);
});

test.run();
