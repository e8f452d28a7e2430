import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { request as secureRequest } from 'node:https';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { startServer } from '@harvestql/server';
import { Validator } from '@seriousme/openapi-schema-validator';
import { createEvaluator } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  builtIns,
  compilerWith,
  outputOf,
  plain,
  rejection,
  times,
} from '../../../test/support/compilers.js';
import {
  drop,
  failure,
  page,
  selfSigned,
  until,
  withStandIn,
} from '../../../test/support/stand-in.js';

const example = readFileSync('examples/query.json');
const QUERY = 'sex = "F"';
const GUARDED = ['/validate', '/explain', '/plan', '/count', '/idents', '/catalog'];

async function withServer(options, work) {
  const server = await startServer({ compiler: plain, port: 0, ...options });
  const send = (path, body?, headers?) =>
    fetch(
      server.url + path,
      path === '/catalog' || body === undefined ? { headers } : { method: 'POST', body, headers },
    );
  try {
    await work(send, server);
  } finally {
    await server.close();
    await options.evaluator?.close();
  }
}

const withCluster = (faults, work, options = {}) =>
  withStandIn(faults, (cluster) => {
    const evaluator = createEvaluator({ url: cluster.url, index: 'people', plugins: builtIns() });
    return withServer({ evaluator, ...options }, (send, server) => work(send, cluster, server));
  });

const statusAndBody = async (pending) => {
  const response = await pending;
  return [response.status, await response.json()];
};

test("the original evaluator's routes need no cluster, and take any content type", () =>
  withServer({}, async (send) => {
    assert.equal(await statusAndBody(send('/')), [200, { status: 'ok' }]);
    for (const type of [
      'application/json',
      'application/x-www-form-urlencoded',
      'text/plain',
      'nonsense',
      '',
      undefined,
    ]) {
      const headers = type === undefined ? {} : { 'content-type': type };
      assert.equal(
        await statusAndBody(send('/elastic', example, headers)),
        [200, outputOf(plain, example)],
        type,
      );
    }
    for (const body of ['{"type":"query"}', '{', '', Buffer.from([0x7b, 0xff])]) {
      const [status, { error, message, diagnostics }] = await statusAndBody(send('/elastic', body));
      assert.equal([status, error], [422, diagnostics[0].message]);
      assert.match(message, error);
    }
  }));

test('validate and plan', () =>
  withServer({}, async (send) => {
    assert.is((await send('/validate', example)).status, 204);
    assert.is((await send('/validate', 'a nope 1')).status, 422);
    const [, plan] = await statusAndBody(send('/plan', 'a in []'));
    assert.equal(
      [plan.target, plan.body, plan.warnings[0].code],
      ['es7', outputOf(plain, 'a in []'), 'empty-list'],
    );
    assert.is((await statusAndBody(send('/count', example)))[1].error, 'no-cluster');
    for (const path of ['/elastic', '/validate'])
      assert.is((await send(path, 'a in []')).headers.get('harvestql-warnings'), 'empty-list');
    assert.is((await send('/nothing')).status, 404);
  }));

test('the text of a query may stand under "query"', () =>
  withServer({}, async (send) => {
    for (const query of ['name = "Ås \\" }"', String(example)]) {
      const wrapped = JSON.stringify({ query }, null, 2);
      for (const body of [wrapped, `\uFEFF${wrapped}\n`, Buffer.from(wrapped, 'utf16le')]) {
        assert.equal(await statusAndBody(send('/elastic', body)), [200, outputOf(plain, query)]);
      }
    }
    const [, { diagnostics }] = await statusAndBody(send('/elastic', '{"query":"a nope 1"}'));
    assert.equal([diagnostics[0].line, diagnostics[0].column], [1, 3]);
    // No part of a body is passed over.
    for (const body of [
      '{"query":"a = 1","query":"a = 2"}',
      '{"query":"a = 1","limit":"2"}',
      '{"limit":2,"query":"a = 1"}',
      '{"query":"a = 1"} or b = 2',
      '{"query":""}',
    ]) {
      assert.is((await send('/elastic', body)).status, 422, body);
    }
  }));

test('explain needs no records, and refuses what an emit hook refuses', async () => {
  await withServer({}, async (send) => {
    const [, { ok, text, diagnostics }] = await statusAndBody(send('/explain', 'a in []'));
    assert.equal(
      [ok, text, diagnostics[0].code],
      [true, plain.explain('a in []').text, 'empty-list'],
    );
    assert.is((await send('/explain', 'a nope 1')).status, 422);
  });
  const setup = (hooks) =>
    hooks.emit.tap('closed', (_output, { report }) => report({ code: 'closed', message: 'No.' }));
  const compiler = compilerWith({ extra: [{ name: 'closed', setup }] });
  await withServer({ compiler }, async (send) => {
    assert.is((await statusAndBody(send('/explain', QUERY)))[1].diagnostics[0].code, 'closed');
  });
});

test('a large body gives 413, and a slow one 408', () =>
  withServer(
    { compiler: compilerWith({ limits: { maxInputBytes: 100 } }), requestTimeoutMs: 300 },
    async (send, { url }) => {
      assert.is((await send('/elastic', example)).status, 413);
      const socket = connect(Number(new URL(url).port), '127.0.0.1');
      socket.write('POST /elastic HTTP/1.1\r\nHost: localhost\r\nContent-Length: 50\r\n\r\n{');
      assert.match(String(await once(socket, 'data')), /^HTTP\/1.1 408/);
      socket.destroy();
    },
  ));

test('a cluster that is down gives 503, and the service recovers', () =>
  withCluster({ mapping: drop }, async (send, { replies, healthy }) => {
    for (const path of GUARDED) {
      const [status, { retry }] = await statusAndBody(send(path, QUERY));
      assert.equal([status, retry], [503, true], path);
    }
    assert.is((await send('/elastic', QUERY)).status, 200);
    replies.mapping = healthy.mapping;
    assert.equal(await statusAndBody(send('/count', QUERY)), [200, { count: 4 }]);
    assert.is((await send('/idents', 'sx = 1')).status, 422);
    assert.is((await send('/count', 'sex in []')).headers.get('harvestql-warnings'), 'empty-list');
    replies.count = failure(400, 'parsing_exception');
    assert.is((await send('/count', QUERY)).status, 502);
  }));

const LONG_PAGE = page(
  times(9000, (n) => `patient-${n}`),
  20_000,
);

test('a failure midway never looks like a whole array', async () => {
  await withCluster({ open: LONG_PAGE, next: drop }, async (send, { counted }) => {
    await rejection(send('/idents', QUERY).then((response) => response.text()));
    await until(() => counted('release') === 1);
  });
  await withCluster({ next: drop }, async (send) => {
    const [status, { retry }] = await statusAndBody(send('/idents', QUERY));
    assert.equal([status, retry], [503, true]);
  });
});

test('the scroll is released when the client leaves', () =>
  withCluster({ open: LONG_PAGE, next: () => undefined }, async (send, { counted }) => {
    await (await send('/idents', QUERY)).body.cancel();
    await until(() => counted('release') === 1);
  }));

test('a request cannot choose the index', () =>
  withCluster({}, async (send, { requests }) => {
    await send('/count?index=other&url=other&plugin=other', QUERY);
    assert.is((await send('/count', '{"type":"query","index":"other"}')).status, 422);
    assert.not.match(JSON.stringify(requests), 'other');
  }));

test('a token guards the routes that reach the cluster', () =>
  withCluster(
    {},
    async (send, { requests }) => {
      for (const path of GUARDED) {
        for (const authorization of ['', 'Bearer wrong', 'right']) {
          assert.is((await send(path, QUERY, { authorization })).status, 401, path);
        }
      }
      assert.is(requests.length, 0);
      for (const path of GUARDED)
        assert.ok((await send(path, QUERY, { authorization: 'bearer right' })).ok, path);
      assert.ok((await send('/elastic', QUERY)).ok);
    },
    { token: 'right' },
  ));

test('without a token, a foreign Host header is refused on those routes', () =>
  withCluster({}, async (_send, _cluster, { url }) => {
    const statusOf = async (path, host) => {
      const method = path === '/catalog' ? 'GET' : 'POST';
      const [response] = await once(
        request(url + path, { method, headers: { host } }).end(method === 'POST' ? QUERY : ''),
        'response',
      );
      return response.resume().statusCode;
    };
    for (const path of GUARDED)
      assert.is(await statusOf(path, 'localhost.example:8080'), 403, path);
    assert.is(await statusOf('/elastic', 'service.example'), 200);
    for (const host of ['localhost:1', '127.0.0.1', '[::1]:8080'])
      assert.is(await statusOf('/count', host), 200, host);
  }));

test('the log is JSON lines, with no value of a query', async () => {
  let log = '';
  await withCluster(
    { count: failure(400, 'bad', 'cannot read [Lovelace]') },
    async (send) => {
      await send('/elastic?name=Lovelace', 'sex > "Lovelace"');
      await send('/count', 'sex = "Lovelace"');
      await send('/Lovelace');
    },
    { log: { write: (lines) => (log += lines) } },
  );
  const entries = log
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  assert.equal(
    entries.slice(1, -1).map(({ route, status, failure }) => [route, status, failure]),
    [
      ['/elastic', 422, 'invalid-date'],
      ['/count', 502, 'refused'],
      [undefined, 404, 'not-found'],
    ],
  );
  assert.not.match(log, 'Lovelace');
});

test('closing lets a running request finish, with and without TLS', async () => {
  const { cert, key } = await selfSigned();
  for (const [tls, post] of [
    [undefined, request],
    [{ cert, key }, secureRequest],
  ] as any) {
    let held;
    await withCluster(
      { count: (response) => (held = response) },
      async (_send, _cluster, server) => {
        const replied = once(
          post(`${server.url}/count`, { method: 'POST', ca: cert }).end(QUERY),
          'response',
        );
        const unused = connect(Number(new URL(server.url).port), '127.0.0.1').resume();
        await until(() => held);
        const closing = server.close();
        await once(unused, 'close');
        held.end(JSON.stringify(page([], 7)));
        assert.is(await text((await replied)[0]), '{"count":7}');
        await closing;
      },
      { tls },
    );
  }
});

test('the OpenAPI document is valid, and lists the routes', () =>
  withCluster(
    {},
    async (send) => {
      const [, document] = await statusAndBody(send('/openapi.json'));
      assert.equal(Object.keys(document.paths), [
        ...['/', '/elastic', ...GUARDED, '/library', '/fields', '/funnel', '/hints'],
        ...['/breakdown', '/values', '/export', '/members', '/timeline'],
      ]);
      assert.equal(await new Validator().validate(document), { valid: true });
    },
    { token: 'right' },
  ));

test.run();
