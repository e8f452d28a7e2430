import { createServer } from 'node:http';
import { createTestIndex } from '@harvestql/testing';
import { basicOperators, createEvaluator, queryDslSyntax, rangeOperators } from 'harvestql';
import { storedLists, textSyntax } from 'harvestql';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { call, engines } from '../../../test/support/engines.js';
import { cases, faults, lists, mapping, records } from './lists.js';
import { checkReports } from './reports.js';

for (const { name, url } of engines) {
  const test = suite(`stored lists on ${name}`);
  const hasTypes = /^es[256]$/.test(name);
  const type = /^es[56]$/.test(name) ? 'doc' : undefined;
  let patients, shelf, plugins, evaluator;
  const at = (id, path, more = {}) =>
    JSON.stringify({ index: shelf.name, id, path, type, ...more });
  const pathOf = (id) => `/${shelf.name}/${hasTypes ? 'doc' : '_doc'}/${id}`;
  async function idsOf(query, by = evaluator) {
    const ids = [];
    for await (const id of by.ids(query)) ids.push(id);
    return ids.sort().join('');
  }
  const failure = (work) =>
    work.then(
      () => 'no error',
      (error) => error.diagnostics?.find(({ severity }) => severity === 'error').code ?? error,
    );

  test.before(async () => {
    const settings = /^es[25]$/.test(name) ? {} : { max_terms_count: 5 };
    patients = await createTestIndex(url, { settings, mappings: mapping }, records);
    const documents = Object.entries(lists).map(([_id, _source]) => ({ _id, _source }));
    const body = {
      settings: { number_of_shards: 2 },
      mappings: { dynamic: false, properties: {} },
    };
    shelf = await createTestIndex(url, body, documents);
    const indices = [shelf.name, `${shelf.name}-gone`];
    plugins = [basicOperators(), rangeOperators(), storedLists({ indices })];
    evaluator = createEvaluator({ url, index: patients.name, plugins: [...plugins, textSyntax()] });
  });
  test.after(() => Promise.all([evaluator.close(), patients.drop(), shelf.drop()]));

  test('a stored list means what its values do', async () => {
    for (const [query, ids] of cases(at)) {
      assert.is(await idsOf(query), ids, query);
      assert.is(await evaluator.count(query), ids.length, query);
    }
    assert.is(await idsOf(`code one ${at('a', 'codes', { type: undefined })}`), '12');
  });

  test('the compiled lookup runs, and is read back', async () => {
    const { compiler } = await evaluator.inspect();
    const options = { url, index: patients.name, plugins: [...plugins, queryDslSyntax()] };
    const reader = createEvaluator(options);
    for (const [query, ids] of cases(at).filter(([, , byLookup]) => byLookup)) {
      const { output } = compiler.compile(query);
      assert.match(JSON.stringify(output), shelf.name);
      assert.is((await patients.search(output)).sort().join(''), ids, query);
      assert.is(await idsOf(output, reader), ids, query);
    }
    await reader.close();
  });

  test('what is missing or unfit is an error', async () => {
    for (const [query, code] of faults(at)) {
      assert.is(await failure(evaluator.count(query)), code, query);
    }
    const gone = `code one ${at('a', 'codes', { index: `${shelf.name}-gone` })}`;
    assert.is(await failure(idsOf(gone)), 'missing-list');
    assert.is(await failure(evaluator.funnel(`code one ${at('none', 'codes')}`)), 'missing-list');
  });

  test('every report takes one', () => checkReports(evaluator, at));

  test('reports read it, and a routing finds its document', async () => {
    await call(url, 'PUT', `${pathOf('routed')}?routing=r`, { codes: ['C'] });
    const query = `code one ${at('routed', 'codes', { routing: 'r' })} and age > 0`;
    const { total, steps } = await evaluator.funnel(query);
    assert.equal([total, steps[0].alone], [4, 1]);
    assert.is(await idsOf(query), '3');
  });

  test('a list that is deleted after its check still gives its records', async () => {
    let lookups = 0;
    const proxy = createServer(async (request, response) => {
      const body = Buffer.concat(await request.toArray()).toString();
      if (request.url.includes('_search') && body.includes(shelf.name)) {
        lookups++;
        await call(url, 'DELETE', pathOf('brief'));
      }
      const headers = { 'content-type': 'application/json' };
      const { method } = request;
      const reply = await fetch(url + request.url, { method, headers, body: body || undefined });
      response.writeHead(reply.status, headers).end(await reply.text());
    });
    await new Promise<void>((resolve) => proxy.listen(0, '127.0.0.1', resolve));
    const through = createEvaluator({
      url: `http://127.0.0.1:${(proxy.address() as any).port}`,
      index: patients.name,
      plugins: [...plugins, textSyntax()],
    });
    try {
      const query = `code one ${at('brief', 'codes')}`;
      await call(url, 'PUT', pathOf('brief'), { codes: ['A'] });
      assert.is(await through.count(query), 1);
      await call(url, 'PUT', pathOf('brief'), { codes: ['A'] });
      assert.is(await idsOf(query, through), '1');
      assert.is(lookups, 2);
    } finally {
      await through.close();
      proxy.close();
    }
  });
  test.run();
}
