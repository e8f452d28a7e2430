import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ROOT, run } from '../support/command.js';
import { MODULES } from '../support/project.js';
import { pack, projectWith, succeed } from './npm.js';

const cwd = await projectWith(await pack(ROOT, '.'), {
  'index.html': '<script type="module" src="./app.js"></script>',
  'app.js': `
    import { basicOperators, createCompiler, es7, textSyntax } from 'harvestql';
    const compiler = createCompiler({ plugins: [basicOperators(), textSyntax()], target: es7() });
    show(JSON.stringify(compiler.compile('sex = "F"').output.query));`,
  'all.js': "import * as all from 'harvestql'; show(all);",
});

/** Runs a bundle where there is nothing of Node, and gives what it shows. */
function shownBy(bundle) {
  let shown;
  const document = { createElement: () => ({ relList: { supports: () => true } }) };
  const web = { document, TextDecoder, TextEncoder, URL, structuredClone };
  runInNewContext(bundle, { ...web, show: (value) => (shown = value) });
  return shown;
}

const QUERY = '{"bool":{"filter":[{"term":{"sex":"F"}}]}}';
const esbuild = (file) => succeed(cwd, join(MODULES, '.bin/esbuild'), [file, '--bundle']);

test('esbuild bundles the compiler, with its default settings', async () => {
  assert.is(shownBy(await esbuild('app.js')), QUERY);
});

test('so does vite', async () => {
  const { code, stdout, stderr } = await run(join(MODULES, '.bin/vite'), ['build'], { cwd });
  assert.is(code, 0, stderr);
  assert.not.match(stdout + stderr, 'externalized');
  const assets = join(cwd, 'dist/assets');
  assert.is(shownBy(readFileSync(join(assets, readdirSync(assets)[0]), 'utf8')), QUERY);
});

test('all that the browser gets of harvestql runs there', async () => {
  const all = shownBy(await esbuild('all.js'));
  for (const name of ['es2', 'memory', 'schemaFromMapping', 'toText', 'regexpMatcher']) {
    assert.type(all[name], 'function', name);
  }
});

test.run();
