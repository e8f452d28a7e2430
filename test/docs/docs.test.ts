import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { harvestql } from '../support/command.js';
import { compilerWith } from '../support/compilers.js';
import { project } from '../support/project.js';
import { BLOCKS, blocksFor, PAGES } from './blocks.js';
import { checkBlock, runBlock } from './run-block.js';

const schema = schemaFromMapping(readFileSync('examples/mapping.json'));
const compiler = compilerWith({ schema });
const inMemory = compilerWith({ schema, target: memory() });
const inLanguage = (wanted) => BLOCKS.filter(({ language }) => language === wanted);

for (const block of blocksFor('example')) {
  test(block.place, async () => checkBlock(block, await runBlock(block)));
}

test('a block that looks like code is in a language that the tests know', () => {
  for (const { place, language, output } of blocksFor('data')) {
    assert.not.match(language, /^(?:bash|shell|console|typescript|javascript|[mc][jt]s)$/, place);
    assert.is(output, undefined, `${place} has an output, and nothing runs it.`);
  }
});

test('the queries are valid', () => {
  const lines = inLanguage('query').flatMap(({ code }) => code.trim().split('\n'));
  for (const query of [...lines, ...inLanguage('json').map(({ code }) => code)]) {
    const result = compiler.validate(query);
    const isRechecked = result.diagnostics.some(({ code }) => code === 'needs-recheck');
    assert.equal(
      isRechecked ? inMemory.validate(query) : result,
      { ok: true, diagnostics: [] },
      query,
    );
  }
});

for (const { place, code, files } of blocksFor('config')) {
  test(`${place}: the config loads`, async () => {
    const cwd = project({ ...files, 'harvestql.config.js': code });
    const result = await harvestql(['validate'], { cwd, input: 'sex = "F"' });
    assert.equal(result, { code: 0, stdout: '', stderr: '' });
  });
}

const anchorsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test('links lead somewhere', () => {
  for (const page of PAGES) {
    for (const [link, path, anchor] of readFileSync(page, 'utf8').matchAll(
      /\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g,
    )) {
      const file = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(file), `${page}: ${link}`);
      if (anchor) assert.ok(anchorsOf(file).includes(anchor), `${page}: ${link}`);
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
  const unlisted = [...used].filter((code) => !listed.includes(code));
  const unused = listed.filter((code) => !sources.some((source) => source.includes(`'${code}'`)));
  assert.equal({ unlisted, unused }, { unlisted: [], unused: [] });
});

test.run();
