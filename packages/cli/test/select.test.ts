import { once } from 'node:events';
import { get } from 'node:https';
import { text } from 'node:stream/consumers';
import { conformance } from '@harvestql/testing';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith, harvestql, serve, start } from '../../../test/support/command.js';
import { times } from '../../../test/support/compilers.js';
import {
  drop,
  hang,
  page,
  selfSigned,
  until,
  withStandIn,
} from '../../../test/support/stand-in.js';

const input = 'sex = "F"';
const idsIn = (records, query = input, flags = []) =>
  harvestql(['ids', '--records', 'records', ...flags], {
    cwd: folderWith({ records }),
    input: query,
  });

test('records come as an array or as lines, however they were saved', async () => {
  const [{ query, ids }] = conformance.base;
  const lines = conformance.records.map((record) => JSON.stringify(record));
  const forms = {
    lines: lines.join('\n'),
    returns: lines.join('\r'),
    untidy: `\uFEFF// export\r\n\r\n${lines.join(',\r\n')},\r\n`,
    utf16: Buffer.from(`\uFEFF${lines.join('\r\n')}`, 'utf16le'),
    array: `/* all\n */ ${JSON.stringify(conformance.records, null, 2).replace(/\n]$/, ',]')}`,
    plain: conformance.records
      .map(({ _id, _source }) => JSON.stringify({ id: Number(_id), ..._source }))
      .join('\n'),
    numbered: JSON.stringify(conformance.records.map(({ _source }) => _source)),
  };
  for (const [name, records] of Object.entries(forms)) {
    const { stderr, ...result } = await idsIn(records, JSON.stringify(query));
    assert.equal(result, { code: 0, stdout: `${ids.join('\n')}\n` }, name);
    assert.match(stderr, name === 'numbered' ? /^warning: .* row numbers stand in/ : /^$/);
  }
  const long = '{"_id":9007199254740993,"n":9007199254740993}\n{"_id":2,"n":9007199254740992}';
  assert.is((await idsIn(long, 'n = 9007199254740993')).stdout, '9007199254740993\n');
  assert.equal(JSON.parse((await idsIn('{"id":"a\\nb","sex":"F"}', input, ['--json'])).stdout), {
    ids: ['a\nb'],
    ok: true,
    diagnostics: [],
  });
});

test('a record that cannot be read stops the run, and is named', async () => {
  const faults: [string | Buffer, string][] = [
    ['{"n":1}\n{"n":}', 'records:2:6: Invalid JSON'],
    ['', 'records is empty'],
    ['[{"n":1}, 5]', 'record 2: a record must be an object'],
    ['{"id":1}\n{"n":1}', 'line 2: some records have an id'],
    ['{"delete":{"_id":"1"}}\n{"n":1}', 'bulk action'],
    [Buffer.from('{"n":"é"}', 'latin1'), 'not valid UTF-8'],
  ];
  for (const [records, message] of faults) {
    const { code, stderr } = await idsIn(records, 'n > 5');
    assert.is(code, 2, message);
    assert.match(stderr, message);
  }
  const mapping = `${folderWith({ mapping: '{"n":{"type":"long"}}' })}/mapping`;
  const unread = await idsIn('{"id":1,"n":"many"}', 'n > 5', ['--mapping', mapping]);
  assert.is(unread.code, 2);
  assert.match(unread.stderr, 'line 1: /term/params/0: The record has a value of "n" that cannot');
  assert.match((await idsIn('{"id":"a\\nb","sex":"F"}')).stderr, 'line break');
});

test('an engine failure exits with 3, and a bad query with 1', () =>
  withStandIn({ next: drop, count: hang }, async ({ url }) => {
    const flags = ['--url', url, '--index', 'people'];
    const failed = await harvestql(['ids', ...flags], { input });
    assert.equal([failed.code, failed.stdout], [3, '']);
    assert.match(failed.stderr, /^error: The cluster at .* cannot be reached/);
    assert.match(
      (await harvestql(['count', ...flags, '--timeout', '0.5'], { input })).stderr,
      'in 500 ms',
    );
    const refused = await harvestql(['count', ...flags], { input: 'sx = 1' });
    assert.equal([refused.code, refused.stderr.includes('^^')], [1, true]);
  }));

test('ids is quiet when its reader leaves, and releases the scroll then and on Ctrl+C', async () => {
  const long = page(
    times(20_000, (n) => `patient-${n}`),
    1e9,
  );
  for (const [leave, exitCode] of [
    [(child) => child.stdout.destroy(), 0],
    [(child) => child.kill('SIGINT'), 130],
  ] as any) {
    await withStandIn({ open: long, next: long }, async ({ url, counted }) => {
      const child = start(['ids', '--url', url, '--index', 'people']);
      const [stderr, closed] = [text(child.stderr), once(child, 'close')];
      child.stdin.end(input);
      child.stdout.resume();
      await until(() => counted('next') > 0);
      leave(child);
      assert.equal([(await closed)[0], await stderr, counted('release')], [exitCode, '', 1]);
    });
  }
});

test('the cluster, its account and its CA come from the config or the environment', async () => {
  const { cert, key, certFile } = await selfSigned();
  await withStandIn(
    {},
    async ({ url, requests }) => {
      const cluster = { url, index: 'people', username: 'a', password: 'b', caFile: certFile };
      const cwd = folderWith({
        'harvestql.config.mjs': `export default ${JSON.stringify({ cluster })}`,
      });
      assert.is((await harvestql(['count'], { cwd, input })).stdout, '4\n');
      assert.is(requests.at(-1).headers.authorization, `Basic ${btoa('a:b')}`);
      const env = { HARVESTQL_API_KEY: 'key', HARVESTQL_CA_FILE: certFile };
      await harvestql(['count', '--url', url, '--index', 'people'], { env, input });
      assert.is(requests.at(-1).headers.authorization, 'ApiKey key');
      await withStandIn({}, async (other) => {
        await harvestql(['count', '--url', other.url], { cwd, input });
        assert.is(other.requests.at(-1).headers.authorization, undefined);
      });
    },
    { cert, key },
  );
});

test("serve takes the original's flags, speaks TLS, and stops cleanly on SIGTERM", async () => {
  const { cert, certFile, keyFile } = await selfSigned();
  const service = await serve(['-tlscert', certFile, `--tlskey=${keyFile}`]);
  const body = await once(get(service.url, { ca: cert }), 'response').then(
    ([response]) => text(response),
    String,
  );
  const { code, log } = await service.stop();
  assert.equal([body, code], ['{"status":"ok"}', 0]);
  assert.match(log, /"message":"stopped"}\n$/);
});

test.run();
