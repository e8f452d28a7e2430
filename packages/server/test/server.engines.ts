import { conformance } from '@harvestql/testing';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { serve } from '../../../test/support/command.js';
import { assertSameIds, concept, param, query } from '../../../test/support/compilers.js';
import { call, engines, withIndex } from '../../../test/support/engines.js';

const SAMPLE = { keyword: 'abc', text: 'abc', number: 1, date: '2003', boolean: true, id: '1' };

for (const { name, url } of engines) {
  test(`the service answers from ${name}`, () =>
    withIndex(url, conformance.mapping, conformance.records, async (index) => {
      const service = await serve(['--url', url, '--index', index.name]);
      const post = (path, body) => call(service.url, 'POST', path, body);
      try {
        for (const { name, query, ids } of conformance.mapped) {
          assertSameIds(await post('/idents', query), ids, name);
          assert.equal(await post('/count', query), { count: ids.length }, name);
        }
        const plan = await post('/plan', conformance.base[0].query);
        assert.is(plan.target, index.target.name);
        assertSameIds(await index.search(plan.body), conformance.base[0].ids);

        const catalog = await call(service.url, 'GET', '/catalog');
        const visit = catalog.concepts.find(({ id }) => id === 'visit');
        assert.equal(
          visit.params.map(({ id, label, type }) => [id, label, type]),
          [
            ['date', 'Date', 'date'],
            ['reason', 'Reason', 'text'],
            ['site', 'Site', 'keyword'],
          ],
        );
        // Every operator that the catalog offers for a field must be accepted on it.
        const offered = catalog.concepts.flatMap(({ id: path, params }) =>
          params.flatMap(({ id, type, operators }) =>
            operators.map(({ id: operator, multiple }) => {
              const value = multiple ? [SAMPLE[type], SAMPLE[type]] : SAMPLE[type];
              return concept(
                path,
                param(id, operator, /defined|empty/.test(operator) ? undefined : value),
              );
            }),
          ),
        );
        assert.ok(offered.length > 300);
        await post('/count', query({ type: 'branch', operator: 'or', terms: offered }));

        const type = /^es[256]$/.test(name) ? '/doc' : '';
        await call(url, 'PUT', `/${index.name}/_mapping${type}`, {
          properties: { added: { type: 'long' } },
        });
        assert.is.not((await call(service.url, 'GET', '/catalog')).version, catalog.version);
      } finally {
        await service.stop();
      }
    }));
}

test.run();
