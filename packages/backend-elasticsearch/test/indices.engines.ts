import { Client } from 'elasticsearch-7';
import { connectCluster, es2, es7, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { harvestql } from '../../../test/support/command.js';
import { query, rejection, times, where } from '../../../test/support/compilers.js';
import { call, engines, withIndex } from '../../../test/support/engines.js';
import { ask } from './with-evaluator.js';

const properties = { code: { type: 'keyword' }, note: { type: 'text' } };
const notes = ['ear pain', '', '...', undefined];
const records = (prefix) =>
  notes.map((note, n) => ({ _id: `${prefix}${n}`, _source: { code: `c${n}`, note } }));
const ALL = 'code prefix "c"';

async function assertGives(options, asked, ids) {
  const found = await ask(options, asked);
  assert.equal([found.count, found.ids], [ids.length, ids], JSON.stringify(asked));
}

async function assertFails(options, code, named) {
  const { count, ids } = await ask(options, ALL);
  for (const error of [count, ids]) {
    assert.equal([error.code, error.retry], [code, false], `${options.index}: ${error}`);
    assert.match(error.message, named);
  }
}

for (const { name, url } of engines) {
  const isOld = /^es[256]$/.test(name);
  const withTwo = (settings, work) =>
    withIndex(url, { properties }, records('a'), (first) =>
      withIndex(url, { settings, mappings: { properties } }, records('b'), async (second) => {
        const alias = `${first.name}-both`;
        const actions = [first, second].map((each) => ({ add: { index: each.name, alias } }));
        await call(url, 'POST', '/_aliases', { actions });
        await work(first, second, alias);
      }),
    );

  test(`${name} passes over no index in silence`, () =>
    withTwo({}, async (first, second, alias) => {
      const typo = `${first.name}-typo`;
      const own = ['a0', 'a1', 'a2', 'a3'];
      const ways = [{}, { schema: first.schema }, { mapping: { properties } }];
      for (const given of ways) {
        const on = (index) => ({ url, index, ...given });
        for (const index of [`${typo}*`, `${first.name},${typo}*`, `${typo},${first.name}*`]) {
          await assertFails(on(index), 'no-such-index', typo);
        }
        const remote = 'schema' in given || 'mapping' in given ? 'no-such-index' : 'remote-index';
        await assertFails(on(`${first.name},far*:${typo}*`), remote, 'far*');
        await assertFails(on(`far*:${typo}*`), remote, 'far*');
      }
      await assertGives({ url, index: `${first.name},${first.name}*,-${typo}*` }, 'code = "c1"', [
        'a1',
        'b1',
      ]);

      const block = (value) =>
        call(url, 'PUT', `/${second.name}/_settings`, { 'index.blocks.read': value });
      await block(true);
      await assertFails({ url, index: alias }, 'blocked-index', second.name);
      await block(false);

      await call(url, 'POST', `/${second.name}/_close`);
      const both = `${first.name},${second.name}*`;
      for (const given of ways.slice(0, 2)) {
        for (const index of [second.name, `${second.name}*`, both, alias]) {
          await assertFails({ url, index, ...given }, 'closed-index', second.name);
        }
      }
      await assertGives({ url, index: `${both},-${second.name}` }, ALL, own);
    }));

  const limits = {
    max_result_window: 3,
    ...(!/^es[25]$/.test(name) && { max_terms_count: 2, max_regex_length: 20 }),
  };
  test(`${name} is asked within the settings of its strictest index`, () =>
    withTwo(limits, async (first, second, index) => {
      const all = ['a0', 'a1', 'a2', 'a3', 'b0', 'b1', 'b2', 'b3'];
      const target = name === 'es2' ? es2() : es7();
      for (const given of [{}, { target, schema: first.schema, pageSize: 50 }]) {
        const options = { url, index, ...given };
        await assertGives(options, `code in ${JSON.stringify(times(9, (n) => `c${n}`))}`, all);
        await assertGives(options, query(where(undefined, 'set', all)), all);
        if (!limits.max_regex_length) continue;
        const { count } = await ask(options, `code regexp "c1|${'x'.repeat(30)}"`);
        assert.is(count.diagnostics[0].code, 'engine-limit');
        assert.match(count.diagnostics[0].hint, 'max_regex_length');
      }
      // With no word in it, a text is missing from the statistics that OpenSearch 3 counts by.
      if (!isOld)
        await assertGives({ url, index: first.name, pageSize: 1 }, 'note defined', all.slice(0, 3));

      // Version 6 only warns of a longer list.
      if (isOld) return;
      const terms = { terms: { code: ['c0', 'c1', 'c2'] } };
      const unfitted = { name: 'unfitted', emit: () => ({ query: terms }) };
      await assertFails({ url, index, target: unfitted }, 'refused', second.name);
      await assertFails({ url, index, target: unfitted }, 'refused', 'max_terms_count');
    }));

  test(`${name} serves every command, under the settings of the index`, () => {
    const analysis = { analyzer: { default: { type: 'standard', stopwords: ['ear'] } } };
    const body = { settings: { analysis }, mappings: { properties } };
    return withIndex(url, body, records('a'), async ({ name: index, target }) => {
      const flags = ['--url', url, '--index', index];
      const run = (command, input, ...more) => harvestql([command, ...flags, ...more], { input });
      const [compiled, refused, explained, listed] = await Promise.all([
        run('compile', 'code = "c1"'),
        run('validate', 'cod = "c1"'),
        run('explain', 'code = "c1"'),
        run('ids', ALL, '--page-size', '3'),
      ]);
      assert.is('constant_score' in JSON.parse(compiled.stdout).query, target.name === 'es2');
      assert.equal([refused.code, /unknown-field/.test(refused.stderr)], [1, true]);
      assert.match(explained.stdout, 'code is "c1"');
      assert.equal(listed.stdout.split('\n').sort(), ['', 'a0', 'a1', 'a2', 'a3']);

      // Without the stop word, "pain" alone would pass for two words.
      const words = 'note match "ear pain" with { minimum_should_match: 2 }';
      const exact = JSON.stringify((await ask({ url, index }, words)).count);
      const { count } = await ask({ url, index, mapping: { properties } }, words);
      assert.is(JSON.stringify(count), exact);
      const blind = await ask({ url, index, schema: schemaFromMapping({ properties }) }, words);
      assert.is.not(JSON.stringify(blind.count), exact);
    });
  });

  test(`${name} takes requests of one's own, and keeps long integers`, () =>
    withIndex(url, { n: { type: 'long' } }, [], async ({ name: index }) => {
      const clients = name === 'es7' ? [new Client({ node: url })] : [];
      for (const options of [{ url }, ...clients.map((client) => ({ client }))]) {
        const cluster = connectCluster(options);
        const path = `/${index}${isOld ? '/doc' : ''}/_bulk`;
        const bulkBody = '{"index":{"_id":"1"}}\n{"n":9007199254740993}\n';
        await cluster.send({ method: 'POST', path, bulkBody, querystring: { refresh: 'true' } });
        const search = (target) =>
          cluster.send({ method: 'POST', path: `/${target}/_search` }, { exactNumbers: true });
        assert.equal(((await search(index)) as any).hits.hits[0]._source, {
          n: '9007199254740993',
        });
        assert.is((await rejection(search(`${index}-typo`))).code, 'no-such-index');
        assert.is((await cluster.engine())!.version[0], name[2]);
        await cluster.close();
        await assertGives({ ...options, index }, 'n = 9007199254740993', ['1']);
      }
      await Promise.all(clients.map((client) => client.close()));
    }));

  if (!/^es[25]$/.test(name)) continue;
  test(`${name} searches every type of an index`, async () => {
    const index = `harvestql-test-${crypto.randomUUID()}`;
    const word = name === 'es2' ? { type: 'string', index: 'not_analyzed' } : { type: 'keyword' };
    const visit = { type: 'nested', properties: { site: word } };
    const mappings = {
      _default_: { properties: { code: word } },
      adult: { properties: { visit } },
      child: { properties: { school: word } },
    };
    const settings = { number_of_shards: 1, number_of_replicas: 0 };
    await call(url, 'PUT', `/${index}`, { settings, mappings });
    try {
      await call(url, 'PUT', `/${index}/adult/1`, { code: 'c', visit: [{ site: 'north' }] });
      await call(url, 'PUT', `/${index}/child/2?refresh=true`, { code: 'c', school: 'east' });
      await assertGives({ url, index }, 'code = "c"', ['1', '2']);
      await assertGives({ url, index }, 'school undefined', ['1']);
      await assertGives({ url, index }, 'visit { site = "north" }', ['1']);
      await assertGives({ url, index }, 'not visit { site = "north" }', ['2']);
    } finally {
      await call(url, 'DELETE', `/${index}`);
    }
  });
}

test.run();
