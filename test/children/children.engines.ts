import { basicOperators, createEvaluator, queryDslSyntax, rangeOperators } from 'harvestql';
import { textOperators, textSyntax } from 'harvestql';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { call, engines } from '../support/engines.js';
import { bulk, joinMapping, rechecked, typeMappings, written } from './family.js';
import { checkReports } from './reports.js';

const operators = [basicOperators(), textOperators(), rangeOperators()];
const TYPES = { es2: 2, es5: 5 };

// The test builds of the other versions lack the module for joins. Version 5 still maps `_parent`.
for (const { name, url } of engines.filter((each) => /^(es[257]|os[23])$/.test(each.name))) {
  const test = suite(`child documents on ${name}`);
  const index = `harvestql-test-${crypto.randomUUID()}`;
  const evaluator = createEvaluator({ url, index, plugins: [...operators, textSyntax()] });
  const reader = createEvaluator({ url, index, plugins: [...operators, queryDslSyntax()] });
  async function idsOf(query, by = evaluator) {
    const ids = [];
    for await (const id of by.ids(query)) ids.push(id);
    return ids.sort().join('');
  }
  async function found(body) {
    const { hits } = await call(url, 'POST', `/${index}/_search`, { ...body, size: 100 });
    return hits.hits
      .map(({ _id }) => _id)
      .sort()
      .join('');
  }

  test.before(async () => {
    const mappings = TYPES[name] ? typeMappings(TYPES[name]) : joinMapping;
    const settings = { number_of_shards: 2, number_of_replicas: 0 };
    await call(url, 'PUT', `/${index}`, { settings, mappings });
    await call(url, 'GET', `/_cluster/health/${index}?wait_for_status=yellow`);
    const headers = { 'content-type': 'application/x-ndjson' };
    const request = { method: 'POST', headers, body: bulk(name in TYPES) };
    const reply: any = await (await fetch(`${url}/${index}/_bulk?refresh=true`, request)).json();
    assert.is(reply.errors, false, JSON.stringify(reply));
  });
  test.after(async () => {
    await Promise.all([evaluator.close(), reader.close()]);
    await call(url, 'DELETE', `/${index}`);
  });

  test('only parents are records', async () => {
    assert.is(await evaluator.count('sex != "F"'), 3);
    const { total, steps } = await evaluator.funnel('sex != "F" and sex != "M"');
    assert.equal([total, ...steps.map(({ remaining }) => remaining)], [5, 3, 1]);
  });

  if (name !== 'es5') {
    test('the evaluator, the compiled search and that search read back agree', async () => {
      const { compiler } = await evaluator.inspect();
      for (const [query, ids] of Object.entries(written)) {
        assert.is(await idsOf(query), ids, query);
        const result = compiler.compile(query);
        assert.ok(result.ok, query);
        assert.is(await found(result.output), ids, `compiled: ${query}`);
        assert.is(await idsOf(result.output, reader), ids, `read back: ${query}`);
      }
    });

    test('orders and references are rechecked in the fetched children', async () => {
      for (const [query, ids] of Object.entries(rechecked)) {
        assert.is(await idsOf(query), ids, query);
        assert.is(await evaluator.count(query), ids.length, query);
      }
    });

    test('reports count records by the fields of their children', async () => {
      const { total, groups } = await evaluator.breakdown('sex != "X"', { by: ['visit.site'] });
      const counts = Object.fromEntries(groups.map(({ key, count }) => [key[0], count]));
      assert.equal([total, counts], [5, { north: 3, south: 2, null: 2 }]);
      const { steps } = await evaluator.funnel(
        'visit {} and at least 2 visit.procedure {} and lab { value < 5 }',
      );
      assert.equal(
        steps.map(({ alone, remaining }) => [alone, remaining]),
        [
          [4, 4],
          [2, 2],
          [1, 1],
        ],
      );
      let text = '';
      const fields = ['sex', 'visit.procedure.code'];
      for await (const part of evaluator.export('sex = "M"', { fields, sort: ['dob'] }))
        text += part;
      assert.match(text, /^id,sex,visit.procedure.code\r?\n2,M,.*a.*a.*\r?\n5,M,\r?\n$/);
    });

    test('every report counts parents only', () => checkReports(evaluator));

    test('an export has a line for each named child', async () => {
      let text = '';
      const options = { per: 'v', fields: ['v.start', 'sex'] };
      for await (const part of evaluator.export('visit as v { site = "south" }', options))
        text += part;
      assert.equal(text.trim().split(/\r?\n/).slice(1).sort(), [
        '1,2020-03-01,F',
        '2,2019-01-01,M',
      ]);
    });

    test('a search with has_child keeps its records', async () => {
      const query = { match_all: {} };
      for (const ends of [{ max_children: 2 }, { min_children: 2, max_children: 2 }, {}]) {
        const body = { query: { has_child: { type: 'visit', query, ...ends } } };
        assert.is(await idsOf(body, reader), await found(body), JSON.stringify(ends));
      }
    });
  }
  test.run();
}
