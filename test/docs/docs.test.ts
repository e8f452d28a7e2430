import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { conformance } from '@harvestql/testing';
import { memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { harvestql } from '../support/command.js';
import { compilerWith } from '../support/compilers.js';
import { project } from '../support/project.js';
import { BLOCKS, blocksFor, PAGES } from './blocks.js';
import { checkBlock, runBlock } from './run-block.js';

const exampleSchema = schemaFromMapping(readFileSync('examples/mapping.json'));
const cohortSchema = schemaFromMapping(conformance.cohorts.mapping);
const schemaOf = (page) =>
  ['README.md', 'docs/cohorts.md'].includes(page) ? cohortSchema : exampleSchema;

function queriesOf({ language, code, file }) {
  if (language === 'query') return code.trim().split('\n');
  return ['json', 'hql'].includes(language) && !file ? [code] : [];
}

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
  for (const block of BLOCKS) {
    const schema = schemaOf(block.page);
    for (const query of queriesOf(block)) {
      const result = compilerWith({ schema }).validate(query);
      const isRechecked = result.diagnostics.some(({ code }) => code === 'needs-recheck');
      assert.equal(
        isRechecked ? compilerWith({ schema, target: memory() }).validate(query) : result,
        { ok: true, diagnostics: [] },
        query,
      );
    }
  }
});

test('a JSON tree is the same query as the text before it', () => {
  const compiler = compilerWith({});
  const parsed = ({ code }) => JSON.parse(JSON.stringify(compiler.parse(code)));
  for (const [index, tree] of BLOCKS.entries()) {
    const text = BLOCKS[index - 1];
    if (tree.language !== 'json' || text?.language !== 'hql' || text.page !== tree.page) continue;
    assert.equal(parsed(tree), parsed(text), tree.place);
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
    .filter((name) => !['server', 'playground', 'testing'].includes(name))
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
