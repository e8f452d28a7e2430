import { createBackendEvaluator, EngineError, SetupError } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { inFiles } from '../../../test/support/backends.js';
import { builtIns } from '../../../test/support/compilers.js';
import { until } from '../../../test/support/stand-in.js';
import { mapping, onExample, people, withService } from './service.js';

const QUERY = 'sex = "F"';

test("the plan is what the backend's target writes", () =>
  withService({ evaluator: onExample() }, async ({ json }) => {
    const { target, body, recheck } = await json('/plan', `${QUERY} and weight > 70`);
    assert.equal([target, body], ['index', { field: 'sex', values: ['F'] }]);
    assert.equal(recheck.fields, ['weight']);
  }));

test('a schema with only paths, types and rows has the same catalog', async () => {
  const bare = (run) => {
    const fields = [...run.schema.fields.values()].map(({ path, type, rows }) => [
      path,
      { path, type, rows },
    ]);
    return { ...run, schema: { fields: new Map(fields) } };
  };
  const catalogOf = (evaluator) => withService({ evaluator }, ({ json }) => json('/catalog'));
  assert.equal(await catalogOf(onExample([], bare)), await catalogOf(onExample()));
});

test('a mapping of another kind is not sent to the page', () => {
  const details = { mapping: 'CREATE TABLE people (secretcode TEXT)' };
  const evaluator = onExample([], (run) => ({ ...run, details }));
  return withService({ evaluator }, async ({ ask }) => {
    const { status, json } = await ask('/playground/cluster');
    assert.equal([status, json.mapping], [200, undefined]);
  });
});

test("a backend's failure has its status, and only an EngineError is quoted", async () => {
  for (const [thrown, status, error] of [
    [new EngineError('unreachable', 'Lovelace'), 503, 'unreachable'],
    [new EngineError('refused', 'Lovelace'), 502, 'refused'],
    [new SetupError('Lovelace'), 500, 'unreadable-records'],
    [new Error('Lovelace'), 500, 'internal-error'],
    // As a database driver or an HTTP client may throw.
    [Object.assign(new Error('Lovelace'), { statusCode: 404 }), 500, 'internal-error'],
    [Object.assign(new Error('Lovelace'), { retry: 3 }), 500, 'internal-error'],
    [Object.assign(new Error('Lovelace'), { diagnostics: 'x' }), 500, 'internal-error'],
  ] as any) {
    const evaluator = onExample([], (run) => ({ ...run, count: () => Promise.reject(thrown) }));
    await withService({ evaluator }, async ({ ask }) => {
      const reply = await ask('/count', QUERY);
      assert.equal([reply.status, reply.json.error], [status, error]);
      assert.is(reply.text.includes('Lovelace'), thrown instanceof EngineError);
    });
  }
});

test('a count is a long run where the backend cannot count by itself', async () => {
  const backend = inFiles({ records: people, mapping });
  for (const [evaluator, status] of [
    [onExample(), 200],
    [onExample([], (run) => ({ ...run, count: undefined })), 429],
    [createBackendEvaluator({ backend, plugins: builtIns() }), 429],
  ] as any) {
    let release;
    const funnel = () => new Promise((resolve) => (release = () => resolve({ steps: [] })));
    await withService({ evaluator: { ...evaluator, funnel }, maxRuns: 1 }, async ({ ask }) => {
      const held = ask('/funnel', QUERY);
      await until(() => release);
      const reply = await ask('/count', QUERY);
      release();
      await held;
      assert.is(reply.status, status);
    });
  }
});

test.run();
