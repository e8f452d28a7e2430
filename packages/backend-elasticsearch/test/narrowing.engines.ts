import { connectCluster, memory, schemaFromMapping } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { syntheticPatients } from '../../../examples/synthetic-patients.js';
import { assertSameIds, collect, idsInMemory, rejection } from '../../../test/support/compilers.js';
import { call, engines, withIndex } from '../../../test/support/engines.js';
import { withEvaluator } from './with-evaluator.js';

const [keyword, day] = [{ type: 'keyword' }, { type: 'date', format: 'strict_date' }];
const rows = (more) => ({ type: 'nested', properties: { code: keyword, ...more } });
const mapping = {
  properties: {
    sex: keyword,
    dob: day,
    condition: rows({ start: day }),
    drug: rows({ start: day }),
    lab: rows({ time: { type: 'date' }, value: { type: 'double' } }),
  },
};
const patient = (dob, start, drugStart = start) => ({
  dob,
  condition: [{ code: 'I10', start }],
  drug: [{ code: 'lisinopril', start: drugStart }],
});
const records = [
  ...[...syntheticPatients(600)].map(({ id, sex, dob, condition, drug, lab }) => ({
    _id: id,
    _source: { sex, dob, condition, drug, lab },
  })),
  { _id: 'two dates', _source: patient('1990-01-01', ['2015-02-01', '2024-01-01'], '2019-06-01') },
  { _id: 'two births', _source: patient(['1930-01-01', '2010-01-01'], '2020-01-01') },
  { _id: 'no birth', _source: patient(null, '2020-01-01') },
];
const options = { timeZone: 'America/New_York' };
const membersOf = (query, among = records) =>
  idsInMemory(query, { ...options, target: memory(), schema: schemaFromMapping(mapping) }, among);

const WINDOW =
  'first condition by start as dx { code = "I10" } having drug { code = "lisinopril", start in dx.start .. dx.start + 30d }';
const AGE = 'condition { code = "I10", start < record.dob + 60y }';
const QUERIES = [
  WINDOW,
  AGE,
  `not ${WINDOW}`,
  `sex = "F" or not ${AGE}`,
  'at least 2 condition { start >= record.dob + 50y }',
  'condition as dx {} having (dx.start > record.dob + 45y and no lab { time > dx.start + 1M })',
];

/** A client that tells `before` of each search, and waits for it. */
async function watching(url, before, work) {
  const cluster = connectCluster({ url });
  async function request(sent) {
    if (sent.path.endsWith('/_search')) await before(sent.body);
    return cluster.send(sent).then(
      (body) => ({ statusCode: 200, body }),
      (error) => (error.status ? { statusCode: error.status, body: {} } : Promise.reject(error)),
    );
  }
  return work({ transport: { request } }).finally(() => cluster.close());
}

for (const { name: engine, url } of engines) {
  test(`${engine} narrows the candidates by time, and selects the same records`, () =>
    withIndex(url, mapping, records, ({ name: index }) =>
      withEvaluator({ ...options, url, index, pageSize: 64 }, async (evaluator) => {
        for (const query of QUERIES) {
          const ids = membersOf(query);
          let last: number[] = [];
          const onProgress = (...numbers) => (last = numbers);
          assertSameIds(await collect(evaluator.ids(query)), ids, query);
          assert.is(await evaluator.count(query, { onProgress }), ids.length, query);
          const [checked, total] = last;
          assert.is(checked, total);
          if (query === AGE) assert.ok(total < membersOf('condition { code = "I10" }').length / 2);
        }
      }),
    ));
}

const [{ url }] = engines.slice(-1);

test('records that change between the requests of one run are neither lost nor doubled', () =>
  withIndex(url, mapping, records, async ({ name: index }) => {
    const put = ({ _id, _source }) =>
      call(url, 'PUT', `/${index}/_doc/${_id}?refresh=true`, _source);
    const late = { _id: 'late', _source: patient('2990-01-01', '3000-01-01') };
    await watching(
      url,
      (body) => body.sort && put(late),
      (client) =>
        withEvaluator({ ...options, client, index, pageSize: 64 }, async (evaluator) => {
          assertSameIds(
            await collect(evaluator.ids(WINDOW)),
            membersOf(WINDOW, [...records, late]),
          );
        }),
    );

    // One record becomes sure and the other unsure, just when one of the two scrolls has opened.
    const [sure, unsure] = [
      patient('2000-01-01', '2020-01-01'),
      patient(['1930-01-01', '2010-01-01'], '2020-01-01'),
    ];
    const pair = (x, y) => [
      { _id: 'x', _source: x },
      { _id: 'y', _source: y },
    ];
    for (const record of pair(sure, unsure)) await put(record);
    let scrolls = 0;
    async function swap(body) {
      if (!body.sort || ++scrolls !== 2) return;
      const isOpen = async () =>
        (await call(url, 'GET', `/${index}/_stats/search`))._all.total.search.scroll_current > 0;
      while (!(await isOpen()));
      for (const record of pair(unsure, sure)) await put(record);
    }
    await watching(url, swap, (client) =>
      withEvaluator({ ...options, client, index, pageSize: 2 ** 5 }, async (evaluator) => {
        const all = [...records, late, ...pair(sure, unsure)];
        assertSameIds(await collect(evaluator.ids(AGE)), membersOf(AGE, all));
      }),
    );
    assert.is(scrolls, 3);
  }));

test('a count of rows is one search, and an aborted recheck releases its scrolls', () =>
  withIndex(url, mapping, records, async ({ name: index }) => {
    let searches = 0;
    await watching(
      url,
      () => searches++,
      (client) =>
        withEvaluator({ client, index, pageSize: 8 }, async (evaluator) => {
          const counted = '2..3 condition { code = "I10" }';
          assert.is(await evaluator.count(counted), membersOf(counted).length);
          assert.is(searches, 1);

          for (const run of [evaluator.count, (...args) => collect(evaluator.ids(...args))]) {
            const stop = new AbortController();
            const onProgress = () => stop.abort();
            const { name } = await rejection(
              run(`not ${WINDOW}`, { signal: stop.signal, onProgress }),
            );
            assert.is(name, 'AbortError');
          }
        }),
    );
    const { _all } = await call(url, 'GET', `/${index}/_stats/search`);
    assert.is(_all.total.search.scroll_current, 0);
  }));

test.run();
