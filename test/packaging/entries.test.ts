import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

/** What keeps a module from bundling for the browser. */
function obstacles(module) {
  const stdin = { contents: `export * from '${module}';`, resolveDir: '.' };
  const options = { stdin, bundle: true, write: false, tsconfig: 'tsconfig.json' };
  return build({ ...options, logLevel: 'silent' }).then(
    () => [],
    ({ errors }) => errors.map(({ text, location }) => `${location?.file}: ${text}`),
  );
}

test('nothing in src/browser.ts needs Node', async () => {
  assert.equal(await obstacles('./src/browser.ts'), []);
});

test('each package that only src/index.ts exports does', async () => {
  for (const [name] of readFileSync('src/index.ts', 'utf8').matchAll(/@harvestql\/[\w/-]+/g)) {
    assert.ok((await obstacles(name)).length > 0, `Export ${name} from src/browser.ts.`);
  }
});

test.run();
