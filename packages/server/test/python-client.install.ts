// A client that openapi-python-client generates from the service's own document.
import { readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { blocksFor } from '../../../test/docs/blocks.js';
import { checkBlock } from '../../../test/docs/run-block.js';
import { folderWith, run, serve } from '../../../test/support/command.js';
import { ALL_ROUTES, onFiles, withService } from './service.js';

const FILES = join(import.meta.dirname, 'python');
const TOKEN = 'right';
const venv = folderWith();
// The generator formats its code with ruff, which it looks for on the path.
const PATH = [join(venv, 'bin'), process.env.PATH].join(delimiter);

async function succeed(program, args, cwd = venv) {
  const { code, stdout, stderr } = await run(program, args, {
    cwd,
    env: { PATH, PYTHONPATH: cwd },
  });
  assert.is(code, 0, `${program} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout + stderr;
}

await succeed('python3', ['-m', 'venv', venv]);
await succeed(join(venv, 'bin/pip'), ['install', '-r', join(FILES, 'requirements.txt')]);

/** Gives the folder that has the package `generated`. */
async function generate(document) {
  const cwd = folderWith({ 'openapi.json': JSON.stringify(document) });
  const args = '--path openapi.json --meta none --output-path generated --fail-on-warning';
  const printed = await succeed('openapi-python-client', ['generate', ...args.split(' ')], cwd);
  assert.not.match(printed, /warning|error/i);

  const operations = Object.values<any>(document.paths).flatMap((path) => Object.values<any>(path));
  const modules = operations.map(({ operationId }) => operationId.replace(/[A-Z]/g, '_$&'));
  assert.equal(
    readdirSync(join(cwd, 'generated/api/default')).sort(),
    ['__init__', ...modules].map((name) => `${name.toLowerCase()}.py`).sort(),
  );
  return cwd;
}

for (const minCount of [undefined, 5]) {
  test(`it has every route, and calls each${minCount ? ' with a least count' : ''}`, () =>
    withService(
      { evaluator: onFiles(), routes: ALL_ROUTES, token: TOKEN, minCount },
      async ({ url, json }) => {
        const cwd = await generate(await json('/openapi.json'));
        const args = [join(FILES, 'call_routes.py'), url, TOKEN];
        await succeed('python', minCount ? [...args, String(minCount)] : args, cwd);
      },
    ));
}

test('it is generated for a service that only compiles', () =>
  withService({}, async ({ json }) => generate(await json('/openapi.json'))));

for (const block of blocksFor('client')) {
  test(block.place, async () => {
    const { url, stop } = await serve(['--records', 'examples/records.ndjson']);
    try {
      const cwd = folderWith();
      await succeed('openapi-python-client', ['generate', '--url', `${url}/openapi.json`], cwd);
      await succeed('pip', ['install', './harvestql-client'], cwd);
      const code = block.code.replaceAll('http://127.0.0.1:8080', url);
      checkBlock(block, await run('python', ['-c', code], { cwd, env: { PATH } }));
    } finally {
      await stop();
    }
  });
}

test.run();
