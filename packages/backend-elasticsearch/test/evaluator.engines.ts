import { Client } from '@elastic/elasticsearch';
import { conformance } from '@harvestql/testing';
import { connectCluster, es7 } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { TEST_PASSWORD } from '../../../scripts/engines/secured.js';
import { harvestql } from '../../../test/support/command.js';
import {
  assertSameIds,
  collect,
  rejection,
  schema,
  times,
} from '../../../test/support/compilers.js';
import { call, engines, withIndex } from '../../../test/support/engines.js';
import { ask, withEvaluator } from './with-evaluator.js';

const many = times(30_000, (n) => ({ _id: `p${n}`, _source: { n } }));
const numbered = {
  settings: { number_of_shards: 3 },
  mappings: { properties: { n: { type: 'integer' } } },
};
const [example] = conformance.base;

async function openScrolls(url, index) {
  const { _all } = await call(url, 'GET', `/${index}/_stats/search`);
  return _all.total.search.scroll_current;
}

for (const { name, url } of engines) {
  test(`${name} gives each of 25,000 matches once, and counts as many`, () =>
    withIndex(url, numbered, many, ({ name: index, target }) =>
      withEvaluator({ url, index }, async (evaluator) => {
        assert.is((await evaluator.inspect()).compiler.targetName, target.name);
        assertSameIds(
          await collect(evaluator.ids('n < 25000')),
          times(25_000, (n) => `p${n}`),
        );
        assert.is(await evaluator.count('n < 25000'), 25_000);
        assert.equal(await collect(evaluator.ids('n < 0')), []);
        for await (const id of evaluator.ids('n >= 0')) {
          assert.ok(id && (await openScrolls(url, index)) > 0);
          break;
        }
        assert.is(await openScrolls(url, index), 0);

        const flags = ['--url', url, '--index', index];
        const listed = await harvestql(['ids', ...flags], { input: 'n < 25000' });
        assert.equal(
          [listed.code, listed.stderr, new Set(listed.stdout.split('\n')).size],
          [0, '', 25_001],
        );
        assert.is((await harvestql(['count', ...flags], { input: 'n < 25000' })).stdout, '25000\n');
      }),
    ));

  test(`${name} fails loudly when the scroll is gone`, () =>
    withIndex(url, numbered, many.slice(0, 50), async ({ name: index }) => {
      let scrollId;
      // The user's own client is the one place where a test can see the id of the scroll.
      async function request({ method, path, querystring, body }) {
        // Pages are read ahead, so only here is it sure to go before the second one.
        if (scrollId && method !== 'DELETE')
          await call(url, 'DELETE', '/_search/scroll', { scroll_id: [scrollId] });
        const response = await fetch(`${url}${path}?${new URLSearchParams(querystring)}`, {
          method,
          headers: { 'content-type': 'application/json' },
          body: body && JSON.stringify(body),
        });
        const reply: any = await response.json();
        scrollId ??= reply._scroll_id;
        if (response.ok) return reply;
        throw { name: 'ResponseError', meta: { statusCode: response.status, body: reply } };
      }
      await withEvaluator(
        { client: { transport: { request } }, index, pageSize: 5 },
        async (evaluator) => {
          assert.is((await rejection(collect(evaluator.ids('n >= 0')))).code, 'scroll-expired');
        },
      );
    }));

  test(`${name} takes aliases and patterns, and notices a changed mapping`, () =>
    withIndex(url, numbered, many.slice(0, 3), (first) =>
      withIndex(url, numbered, many.slice(3, 5), async (second) => {
        const alias = `${first.name}-alias`;
        await call(url, 'POST', '/_aliases', {
          actions: [first, second].map((each) => ({ add: { index: each.name, alias } })),
        });
        for (const index of [alias, `${first.name}*`, `${first.name},${second.name}`]) {
          assert.is(
            await withEvaluator({ url, index }, (evaluator) => evaluator.count('n >= 1')),
            4,
            index,
          );
        }
        for (const index of [`${first.name}-none`, `${first.name}-none*`]) {
          const error = await withEvaluator({ url, index }, (evaluator) =>
            rejection(evaluator.count('n > 1')),
          );
          assert.is(error.code, 'no-such-index');
        }
        await withEvaluator({ url, index: first.name }, async (evaluator) => {
          assert.is((await rejection(evaluator.count('added undefined'))).name, 'InputError');
          const type = /^es[256]$/.test(name) ? '/doc' : '';
          await call(url, 'PUT', `/${first.name}/_mapping${type}`, {
            properties: { added: { type: 'long' } },
          });
          assert.is(await evaluator.count('added undefined'), 3);
        });
      }),
    ));

  if (!/^es[789]$/.test(name)) continue;
  test(`${name} works through the user's own client`, () =>
    withIndex(url, conformance.mapping, conformance.records, async ({ name: index }) => {
      const client = new Client({ node: url });
      await withEvaluator({ client, index, pageSize: 1 }, async (evaluator) => {
        assertSameIds(await collect(evaluator.ids(example.query)), example.ids);
        assert.is(await evaluator.count(example.query), 2);
        const { output }: any = (await evaluator.inspect()).compiler.compile(example.query);
        assert.is((await client.search({ index, ...output })).hits.hits.length, 2);
      });
      assert.is((await client.count({ index })).count, 40);
      await client.close();
    }));
}

const secured = process.env.HARVESTQL_SECURED_ENGINE;
if (secured) {
  test('accounts with few privileges', () =>
    withIndex(
      secured.replace('//', `//owner:${TEST_PASSWORD}@`),
      conformance.mapping,
      conformance.records,
      async ({ name: index }) => {
        const as = (username, options = {}) =>
          withEvaluator(
            { url: secured, index, username, password: TEST_PASSWORD, ...options },
            (evaluator) => collect(evaluator.ids(example.query)),
          );
        assertSameIds(await as('analyst'), example.ids);
        assertSameIds(await as('reader', { schema, target: es7() }), example.ids);
        assert.match((await rejection(as('reader'))).message, 'view_index_metadata');
        assert.is((await rejection(as('analyst', { password: 'wrong' }))).code, 'not-authorized');

        const reader = { url: secured, username: 'reader', password: TEST_PASSWORD };
        const blind = { ...reader, schema, target: es7() };
        const { count, warnings } = await ask({ ...blind, index }, example.query);
        assert.equal([count, warnings.map(({ code }) => code)], [2, ['settings-unread']]);
        const analyst = { ...reader, username: 'analyst' };
        for (const account of [blind, analyst]) {
          for (const typo of [`${index}-typo*`, `${index},${index}-typo*`]) {
            const failed = await ask({ ...account, index: typo }, example.query);
            assert.equal([failed.count.code, failed.ids.code], ['no-such-index', 'no-such-index']);
          }
        }

        const env = { HARVESTQL_USERNAME: 'analyst', HARVESTQL_PASSWORD: TEST_PASSWORD };
        const counted = await harvestql(
          ['count', 'examples/query.json', '--url', secured, '--index', index, '--target', 'es7'],
          { env },
        );
        assert.is(counted.stdout, '2\n');

        const owner = connectCluster({ ...reader, username: 'owner' });
        await owner.send({ method: 'POST', path: `/${index}/_close` });
        await owner.close();
        for (const account of [blind, analyst]) {
          const failed = await ask({ ...account, index: `${index}*` }, example.query);
          assert.equal([failed.count.code, failed.ids.code], ['closed-index', 'closed-index']);
        }
      },
    ));
}

test.run();
