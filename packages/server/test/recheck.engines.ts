import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql, serve } from '../../../test/support/command.js';
import { times } from '../../../test/support/compilers.js';
import { engines, withIndex } from '../../../test/support/engines.js';

const [{ url }] = engines.slice(-1);
const row = { code: { type: 'keyword' }, value: { type: 'long' } };
const mapping = { lab: { properties: row }, dose: { type: 'nested', properties: row } };
const lab = (code, value) => ({ code, value });
const records = [
  { _id: 'high', _source: { lab: [lab('a1c', 10), lab('ldl', 3)] } },
  { _id: 'mixed', _source: { lab: [lab('a1c', 5), lab('ldl', 12)] } },
  ...times(100, (n) => ({ _id: `long ${n}`, _source: { dose: times(40, (v) => lab('x', v)) } })),
];
const HIGH = 'lab { code = "a1c", value > 9 }';
/** No row passes, and only a look at every three rows shows it. */
const SLOW =
  'dose as a {} having dose as b { value != a.value } having dose { value != b.value, not code = a.code or value = b.value }';

test('the commands and the routes run a query with declared rows, and show its plan', () =>
  withIndex(url, mapping, records, async ({ name: index }) => {
    const cluster = ['--url', url, '--index', index];
    const cwd = folderWith({ 'rows.json': '{"nested":["lab"]}', 'low.json': '{"maxWork":100}' });
    const run = (input, ...words) => harvestql([...words, ...cluster], { input, cwd });
    assert.is((await run(HIGH, 'ids', '--nested', 'lab')).stdout, 'high\n');
    assert.is((await run(HIGH, 'count', '--config', 'rows.json')).stdout, '1\n');
    assert.is((await run(HIGH, 'validate', '--nested', 'lab')).code, 0);
    assert.match((await run(HIGH, 'compile', '--nested', 'lab')).stderr, 'needs-recheck');
    assert.match(
      (await run(HIGH, 'explain', '--stages', '--nested', 'lab')).stdout,
      /== candidate search ==[^]*== fields fetched ==\nlab.code\nlab.value\n\n== rechecked: line 1/,
    );
    const limited = await run(SLOW, 'count', '--config', 'low.json');
    assert.equal([limited.code, limited.stdout], [1, '']);
    assert.match(limited.stderr, /Record "long \d+"/);

    const service = await serve([...cluster, '--nested', 'lab']);
    const post = (path, body, signal?) =>
      fetch(service.url + path, { method: 'POST', body, signal });
    const json = async (reply) => (await reply).json();
    try {
      assert.equal(await json(post('/idents', HIGH)), ['high']);
      assert.is((await post('/validate', HIGH)).status, 204);
      assert.is((await json(post('/elastic', HIGH))).diagnostics[0].code, 'needs-recheck');
      const { body, recheck, ...rest } = await json(post('/plan', HIGH));
      assert.equal(
        [Object.keys(rest), recheck.fields],
        [
          ['target', 'warnings'],
          ['lab.code', 'lab.value'],
        ],
      );
      assert.ok(body.query);
      assert.equal((await json(fetch(`${service.url}/playground/cluster`))).nested, ['lab']);

      // A recheck that held the process would let only the requests before and after it through.
      let [isDone, answered] = [false, 0];
      const slow = json(post('/count', SLOW)).finally(() => (isDone = true));
      while (!isDone) answered += Number((await fetch(service.url)).ok);
      assert.equal(await slow, { count: 0 });
      assert.ok(answered > 10);
    } finally {
      await service.stop();
    }
  }));

test('a declaration that the mapping contradicts is named in the reply', () =>
  withIndex(url, mapping, [], async ({ name: index }) => {
    for (const [flag, path, reason] of [
      ['--nested', 'labs', '"nested" names "labs", but the mapping lacks it.'],
      [
        '--calendar-days',
        'lab.code',
        '"calendarDays" names "lab.code", but it is keyword, not date.',
      ],
    ]) {
      const service = await serve(['--url', url, '--index', index, flag, path]);
      try {
        for (const route of ['/count', '/idents', '/funnel']) {
          const reply = await fetch(service.url + route, { method: 'POST', body: HIGH });
          const message = `The set-up of the service does not fit the records: ${reason}`;
          const expected = { error: 'setup-mismatch', message, retry: false };
          assert.equal([reply.status, await reply.json()], [502, expected], route);
        }
      } finally {
        await service.stop();
      }
    }
  }));

test.run();
