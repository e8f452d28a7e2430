import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { call, engines, withIndex } from '../support/engines.js';

test('each engine is the version that its name says', async () => {
  for (const { name, url } of engines.filter(({ name }) => /^[eo]s\d$/.test(name))) {
    const { nodes } = await call(url, 'GET', '/_nodes/_local/process');
    assert.match(Object.values<any>(nodes)[0].version, new RegExp(`^${name[2]}\\.`), name);
  }
});

for (const { name, url } of engines.filter(({ name }) => ['es7', 'os2'].includes(name))) {
  test(`${name} has join fields`, () =>
    withIndex(url, { tie: { type: 'join', relations: { a: 'b' } } }, [], async (index) => {
      const query = { has_child: { type: 'b', query: { match_all: {} } } };
      assert.is((await call(url, 'POST', `/${index.name}/_count`, { query })).count, 0);
    }));
}

for (const { url } of engines.filter(({ name }) => name === 'es8')) {
  const records = [1, 2].map((n) => ({ _id: `${n}`, _source: { n } }));
  test('es8 has ES|QL', () =>
    withIndex(url, { n: { type: 'long' } }, records, async ({ name }) => {
      const reply = await call(url, 'POST', '/_query', { query: `FROM ${name} | WHERE n > 1` });
      assert.equal(reply.values, [[2]]);
    }));
}

test.run();
