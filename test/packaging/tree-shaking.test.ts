import { join } from 'node:path';
import { build } from 'esbuild';
import { rolldown } from 'rolldown';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { project } from '../support/project.js';

/** What only the compiler has: a message of each of two stages, and its three largest libraries. */
const SIGNS = [
  'A term must be an object',
  'returned no condition',
  'Ajv',
  'inversify',
  'Missing name for tap',
];
const AUTHORING =
  'defineOperator, definePlugin, defineTarget, defineService, provide, and, range, terms';

const BUNDLERS = {
  async esbuild(input, platform) {
    const options = { entryPoints: [input], platform, bundle: true, minify: true, write: false };
    return (await build({ ...options, format: 'esm' })).outputFiles![0].text;
  },
  async rolldown(input, platform) {
    const { output } = await (await rolldown({ input, platform })).generate({ minify: true });
    return output.map((file) => (file.type === 'chunk' ? file.code : '')).join('');
  },
};

/** What each bundler makes of the built packages, for the browser and for Node. */
async function* bundlesOf(names, from) {
  const input = join(project({ 'app.js': `export { ${names} } from '${from}';` }), 'app.js');
  for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
    for (const platform of ['browser', 'node']) {
      const code = await bundle(input, platform);
      const signs = SIGNS.filter((sign) => code.includes(sign));
      yield { label: `${from}, ${bundler}, ${platform}`, size: code.length, signs };
    }
  }
}

test('a bundle with createCompiler has every sign of the compiler', async () => {
  for await (const { label, signs } of bundlesOf('createCompiler', 'harvestql')) {
    assert.equal(signs, SIGNS, label);
  }
});

for (const [names, workspace, mostBytes] of [
  [AUTHORING, '@harvestql/core', 5000],
  ['queryBuilder', '@harvestql/builder', 8000],
  ['basicOperators', '@harvestql/operators-basic', 10_000],
  ['es7', '@harvestql/target-es7', 60_000],
  ['toText', '@harvestql/syntax-text', 60_000],
] as const) {
  test(`one with only ${names} has none`, async () => {
    for (const from of ['harvestql', workspace]) {
      for await (const { label, size, signs } of bundlesOf(names, from)) {
        assert.equal(signs, [], label);
        assert.ok(size < mostBytes, `${label}: ${size} bytes`);
      }
    }
  });
}

test.run();
