import { createEvaluator } from 'harvestql';
import { createTestIndex } from 'harvestql/testing';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { collect, rejection, times } from '../../../test/support/compilers.js';
import { call, engines, withIndex } from '../../../test/support/engines.js';
import { noReading } from '../../reports/test/suite/same-as-file.js';
import { FUNNELS, mapping, onFile, optionsWith } from '../../reports/test/world.js';
import { records, textOf, worldOnFile } from '../../reports/test/world.js';

const ofFiles = new Map();

/** `note` holds all that `ask` depends on, so that a file is asked once for all the engines. */
async function same(cluster, file, ask, note?) {
  const key = JSON.stringify([note, String(ask)]);
  if (!ofFiles.has(key)) ofFiles.set(key, await ask(file));
  assert.equal(await ask(cluster), ofFiles.get(key), key);
}

for (const { name, url } of engines) {
  const test = suite(`aggregations on ${name}`);
  let index;
  async function using({ pageSize = 100, ...options }: any, work, own = index) {
    const evaluator = createEvaluator({ url, index: own.name, pageSize, ...optionsWith(options) });
    await work(evaluator, worldOnFile(options)).finally(() => evaluator.close());
  }

  test.before(async () => void (index = await createTestIndex(url, mapping, records)));
  test.after(() => index?.drop());

  test('a funnel is one search, or one pass over the candidates', () =>
    using({}, async (cluster) => {
      const searches = async () =>
        (await call(url, 'GET', `/${index.name}/_stats/search`))._all.total.search.query_total;
      const before = await searches();
      await cluster.funnel(`${FUNNELS[1]} and score < 1`, noReading);
      assert.is((await searches()) - before, mapping.settings.number_of_shards);
      const passes = [];
      await cluster.funnel(FUNNELS[3], { onProgress: (checked) => passes.push(checked) });
      assert.equal(
        passes,
        passes.toSorted((a, b) => a - b),
      );
      assert.ok(passes.at(-1) < records.length, 'only candidates are fetched');
    }));

  test('a funnel of any length is one search', async () => {
    const terms = [
      'visit { kind = "in" }',
      'not sex = "M"',
      'at most 3 visit {}',
      'no drug { code = "insulin", start < 2020 }',
      '(weight > 1 or smoker = true)',
      'visit.procedure {}',
      'not tags = "b"',
      'not doses = 9',
      'visit as v {} having (v.site = "east" and v.cost > 50 and v.kind defined)',
      ...times(188, (at) => `not name = "Patient ${at * 7}"`),
    ];
    const queries = [6, 8, 9, 14, terms.length].map((length) =>
      terms.slice(0, length).join(' and '),
    );
    // Most shards, and then all, have no record for a table.
    queries.push(...['p3', 'nobody'].map((id) => `set ["${id}"] and ${queries[3]}`));
    // All its numbers are the total.
    queries.push('not set []');
    const stats = async () =>
      (await call(url, 'GET', `/${index.name}/_stats/search`))._all.total.search.query_total;
    await using({}, async (cluster, file) => {
      for (const query of queries) {
        const before = await stats();
        await same(cluster, file, (on) => on.funnel(query, noReading), query);
        assert.is((await stats()) - before, mapping.settings.number_of_shards);
      }
    });
  });

  test('the search of a short funnel has each term once, and the longest has few buckets', async () => {
    const bodies = [];
    const request = ({ method, path, querystring, body }) => {
      if (body?.aggs) bodies.push(JSON.parse(JSON.stringify(body)));
      return call(url, method, `${path}?${new URLSearchParams(querystring)}`, body);
    };
    const client = { transport: { request } };
    const evaluator = createEvaluator({
      client,
      index: index.name,
      target: index.target,
      ...optionsWith(),
    });
    for (const length of [8, 200]) {
      await evaluator.funnel(times(length, (at) => `visit { site = "site ${at}" }`).join(' and '));
    }
    assert.equal(
      JSON.stringify(bodies[0]).match(/site \d/g),
      times(8, (at) => `site ${at}`),
    );
    const bucketsIn = ({ aggs = {} }): number =>
      Object.values<any>(aggs).reduce(
        (sum, each) => sum + (each.filters ? 2 : 1) * (1 + bucketsIn(each)),
        0,
      );
    const buckets = bucketsIn(bodies[1]);
    assert.ok(buckets > 200 && buckets < 10_000, `${buckets}`);
  });

  test('a value past ignore_above counts beside a short one', async () => {
    const limited = { type: 'keyword', ignore_above: 256 };
    const properties = {
      bare: limited,
      text: { type: 'text', fields: { keyword: limited } },
      row: { type: 'nested', properties: { bare: limited } },
    };
    const long = 'x'.repeat(257);
    const indexed = [['a', long], ['a']].map((list, at) => ({
      _id: `${at}`,
      _source: { bare: list, text: list, row: [{ bare: list }] },
    }));
    async function check(cluster) {
      for (const field of ['bare', 'text', 'row.bare']) {
        const { groups } = await cluster.breakdown('not set []', { by: [field] });
        const { values } = await cluster.values(field);
        const expected = [
          { value: 'a', count: 2 },
          { value: long, count: 1 },
        ];
        assert.equal(values, expected, field);
        assert.equal(
          groups.map(({ key: [value], count }) => ({ value, count })),
          expected,
          field,
        );
      }
      // These engines note what they leave out, so they can tell that it is nothing.
      if (/^es[789]$/.test(name))
        await cluster.breakdown('set ["1"]', { by: ['text'], ...noReading });
    }
    await withIndex(url, { mappings: { properties } }, indexed, (own) => using({}, check, own));
  });

  test('the engine sorts for a short export', () =>
    using({}, async (cluster) => {
      let read = 0;
      const first = { sort: ['name'], limit: 3, onProgress: (received) => (read = received) };
      await collect(cluster.members('name defined', first));
      assert.is(read, 100, 'the engine sorts, so one page is enough');
    }));

  test('a field that the engine keeps in its own way has the keys of a file', async () => {
    // These builds have no normalizers.
    const isOld = ['es2', 'es6'].includes(name);
    const analysis = { normalizer: { folded: { type: 'custom', filter: ['lowercase'] } } };
    const own = {
      settings: { number_of_shards: 2, ...(!isOld && { analysis }) },
      mappings: {
        _source: { excludes: ['secret'] },
        properties: {
          code: { type: 'keyword', ...(!isOld && { normalizer: 'folded' }) },
          half: { type: name === 'es2' ? 'float' : 'half_float' },
          bare: { type: 'integer', doc_values: false },
          when: { type: 'date', format: 'epoch_second' },
          many: { type: 'keyword' },
          secret: { type: 'keyword' },
          list: { properties: { a: { type: 'keyword' }, b: { type: 'keyword' } } },
        },
      },
    };
    const sources = times(2500, (at) => ({
      code: ['Ab', 'aB', 'c'][at % 3],
      half: [0.1, 0.7, 70.1, -3.3][at % 4],
      bare: at % 5,
      when: 1_500_000_000 + at * 40_000,
      many: `v${at % 2300}`,
      secret: 's',
      list: [
        { a: 'x', b: `${at % 2}` },
        { a: 'y', b: '2' },
      ],
    }));
    const options = { nested: ['list'], pageSize: 2500 };
    const stored = { properties: own.mappings.properties };
    const lines = sources.map((source, at) => ({ _id: `${at}`, ...source }));
    const file = onFile(lines, { nested: ['list'], mapping: { ...own, mappings: stored } });
    const indexed = sources.map((source, at) => ({ _id: `${at}`, _source: source }));
    await withIndex(url, own, indexed, (created) =>
      using(
        options,
        async (cluster) => {
          const all = ['code', 'half', 'half:0.1', 'bare', 'when:month', 'many', 'list.a list.b'];
          for (const by of [...all, 'secret'].map((text) => text.split(' '))) {
            await same(cluster, file, (on) => on.breakdown('code defined', { by, limit: 300 }), [
              by,
              own,
            ]);
          }
          await same(cluster, file, (on) => on.values('many'));
          assert.is((await cluster.hints('list.a = "X"'))[0].nearest, 'x');
          await same(cluster, file, (on) => on.values('code', { prefix: 'A' }), own);
          const sorted = { fields: ['bare'], sort: ['bare:desc'], limit: 4 };
          await same(cluster, file, (on) => textOf(on.export('code defined', sorted)));
          const lost = collect(cluster.members('code defined', { fields: ['secret'] }));
          assert.is((await rejection(lost)).diagnostics[0].code, 'cannot-report');
        },
        created,
      ),
    );
  });

  test.run();
}
