import { runInNewContext } from 'node:vm';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { bundleApplication } from './strict-policy.js';

const bundle = await bundleApplication();

function shownWith({ generatesCode }) {
  const page: any = { TextDecoder, TextEncoder, URL, structuredClone, triesUnusual: true };
  runInNewContext(bundle, page, { contextCodeGeneration: { strings: generatesCode } });
  return JSON.parse(page.shown);
}

const { unusual: refusal, ...strict } = shownWith({ generatesCode: false });
const { unusual, ...lenient } = shownWith({ generatesCode: true });

test('where no code may be generated, hooks and services work and errors are the same', () => {
  assert.equal(strict, lenient);
  assert.equal(strict.valid.output.order, [1, 2]);
  assert.match(JSON.stringify(strict.valid.output.query), '"site":"north"');
  assert.ok(strict.large.ok);
  assert.equal(
    strict.invalid.map(([{ code }]) => code),
    ['invalid-value', 'unknown-key', 'invalid-value', 'invalid-option', 'invalid-value'],
  );
});

test('a schema that needs generated code is a set-up error there, which names the cause', () => {
  assert.is(unusual, 'made');
  assert.match(refusal, /^SetupError: The operator "odd" .*"uniqueItems".*Content-Security-Policy/);
});

test.run();
