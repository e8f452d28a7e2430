import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { startServer } from '@harvestql/server';
import {
  constant,
  createEvaluator,
  createRecordsEvaluator,
  InputError,
  openLibrary,
  openRecords,
  rangeOperators,
  rewrite,
  schemaFromMapping,
} from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { folderWith } from '../../../test/support/command.js';
import { builtIns, compilerWith, plain, rejection } from '../../../test/support/compilers.js';
import { page, until, withStandIn } from '../../../test/support/stand-in.js';
import { tenantGuard as releasedGuard } from '../../../test/fixtures/released/0.1.0/tenant-guard.js';
import { ALL_ROUTES, mapping, onFiles, people, withService } from './service.js';

const QUERY = 'sex = "F"';
const SWITCHED = {
  '/breakdown?by=sex': 'breakdown',
  '/values?field=sex': 'values',
  '/export': 'export',
  '/members': 'members',
  '/timeline?id=p02': 'members',
};

const withCluster = (faults, options, work) =>
  withStandIn(faults, (cluster) => {
    const evaluator = createEvaluator({ url: cluster.url, index: 'people', plugins: builtIns() });
    return withService({ evaluator, ...options }, (client) => work(client, cluster));
  });

test('a route that shows values is off until it is named, and says how', async () => {
  for (const routes of [undefined, ...ALL_ROUTES.map((name) => [name])]) {
    await withService({ evaluator: onFiles(), routes }, async ({ ask, json }) => {
      const { routes: on, off } = await json('/playground/cluster');
      assert.equal(on, routes ?? []);
      for (const [url, name] of Object.entries(SWITCHED)) {
        const { status, json } = await ask(url, QUERY);
        assert.is(status, routes?.includes(name) ? 200 : 403, url);
        if (status === 200) continue;
        assert.equal(json, { error: 'route-off', message: off[name] });
        assert.match(json.message, `--routes ${name}`);
      }
      const hasValues = Boolean(routes?.includes('values'));
      assert.is((await ask('/values?field=sex')).status, hasValues ? 200 : 403);
      assert.is((await ask('/hints', 'town = "Bat"')).text.includes('Bath'), hasValues);
    });
  }
});

test('a bad set-up is refused', async () => {
  for (const [options, message] of [
    [{ routes: ['exports'] }, 'Did you mean "export"?'],
    [{ routes: 'export' }, 'must be a list'],
    [{ minCount: 0 }, '"minCount" must be a whole number'],
    [{ minCount: '5' }, '"minCount" must be a whole number'],
    [{ maxRuns: 1.5 }, '"maxRuns" must be a whole number'],
    ...['*', 'null', 'a.example', 'https://a.example/app', 'https://*.example'].map((origin) => [
      { corsOrigins: [origin] },
      'is not an origin',
    ]),
  ] as any) {
    const error = await rejection(startServer({ compiler: plain, port: 0, ...options }));
    assert.is(error.name, 'SetupError');
    assert.match(error.message, message);
  }
});

test('a parameter that is unknown or malformed gives 400', () =>
  withService({ evaluator: onFiles(), routes: ALL_ROUTES }, async ({ ask }) => {
    for (const [url, message] of Object.entries({
      '/export?field=sex': 'Did you mean "fields"?',
      '/export?format=xml': 'takes csv or ndjson',
      '/members?limit=10001': 'from 0 to 10000',
      '/members?per=a&per=b': 'only once',
      '/timeline': 'needs the parameter "id"',
      '/values?field=sex&prefix=F': 'not both',
    })) {
      const { status, json } = await ask(url, QUERY);
      assert.is(status, 400, url);
      assert.match(json.message, message);
    }
  }));

const opened = [];

test('past the limit of long runs comes 429, until a client goes away', () =>
  withCluster(
    { open: (response) => opened.push(response) },
    { routes: ALL_ROUTES, maxRuns: 2 },
    async ({ send }, cluster) => {
      const clients = [new AbortController(), new AbortController()];
      const held = ['/export', '/idents'].map((path, at) =>
        rejection(send(path, QUERY, { signal: clients[at].signal })),
      );
      await until(() => cluster.counted('open') === 2);
      for (const url of [...Object.keys(SWITCHED), '/funnel', '/hints', '/idents']) {
        const response = await send(url, QUERY);
        assert.equal([response.status, response.headers.get('retry-after')], [429, '1'], url);
        assert.equal(((await response.json()) as any).retry, true);
      }
      assert.is(await (await send('/count', QUERY)).text(), '{"count":4}');
      cluster.replies.open = page(['1'], 1);
      clients[0].abort();
      let status = 429;
      for (let tries = 0; status === 429 && tries < 100; tries++) {
        status = (await send('/idents', QUERY)).status;
      }
      assert.is(status, 200);
      // Neither a reply nor a refusal keeps its place.
      for (const [query, expected] of [
        ['sx = 1', 422],
        [QUERY, 200],
        [QUERY, 200],
      ]) {
        const response = await send('/idents', query);
        await response.text();
        assert.is(response.status, expected);
      }
      clients[1].abort();
      await Promise.all(held);
      for (const response of opened) response.end(JSON.stringify(page([], 0)));
    },
  ));

test('by default, the clients of /idents meet no limit', async () => {
  const waiting = [];
  async function* ids() {
    yield await new Promise((resolve) => waiting.push(resolve));
  }
  const { count, inspect, close } = onFiles();
  await withService({ evaluator: { count, ids, inspect, close } }, async ({ json }) => {
    const replies = Array.from({ length: 10 }, () => json('/idents', QUERY));
    await until(() => waiting.length === 10);
    for (const answer of waiting) answer('1');
    assert.equal(await Promise.all(replies), Array(10).fill(['1']));
  });
});

test('only the named origins may read replies, and the guards still hold', async () => {
  const [origin, other] = ['https://study.example', 'https://other.example'];
  const allowed = ({ headers }) => headers.get('access-control-allow-origin');
  const preflight = (send, from) =>
    send('/count', undefined, {
      method: 'OPTIONS',
      headers: { origin: from, 'access-control-request-method': 'POST' },
    });
  await withService({ evaluator: onFiles() }, async ({ send }) => {
    assert.is(allowed(await send('/count', QUERY, { headers: { origin } })), null);
    assert.is(allowed(await preflight(send, origin)), null);
  });
  const corsOrigins = ['https://Study.example:443/'];
  await withService(
    { evaluator: onFiles(), corsOrigins, token: 'right', routes: ALL_ROUTES },
    async ({ send }) => {
      const asked = await preflight(send, origin);
      assert.equal([asked.status, allowed(asked)], [204, origin]);
      assert.match(asked.headers.get('access-control-allow-headers'), 'authorization');
      assert.is(allowed(await preflight(send, other)), null);
      const authorization = 'Bearer right';
      assert.is(
        allowed(await send('/count', QUERY, { headers: { origin: other, authorization } })),
        null,
      );
      const download = await send('/export', QUERY, { headers: { origin, authorization } });
      assert.equal([download.status, allowed(download)], [200, origin]);
      assert.match(download.headers.get('access-control-expose-headers'), 'content-disposition');
      for (const url of [...Object.keys(SWITCHED), '/funnel', '/hints', '/playground/check']) {
        const response = await send(url, QUERY, { headers: { origin } });
        assert.equal([response.status, allowed(response)], [401, origin], url);
      }
      for (const url of ['/fields', '/library', '/values?field=sex', '/playground/cluster']) {
        assert.is((await send(url)).status, 401, url);
      }
    },
  );
  await withService({ evaluator: onFiles(), corsOrigins }, async ({ url }) => {
    const headers = { origin, host: 'study.example' };
    const [response] = await once(request(`${url}/fields`, { headers }).end(), 'response');
    assert.is(response.resume().statusCode, 403);
  });
});

test('the name of a download stays text', () =>
  withService({ evaluator: onFiles(), routes: ['export'] }, async ({ send }) => {
    for (const [name, expected] of [
      ['women.csv', 'filename="women.csv"'],
      ['a"\r\nb: c', 'filename="a___b_ c.csv"'],
      ['../run.exe', 'filename="_run.exe.csv"'],
      ["Tromsø's", `filename="Troms__s.csv"; filename*=UTF-8''Troms%C3%B8%27s.csv`],
    ]) {
      const { headers } = await send(`/export?name=${encodeURIComponent(name)}`, QUERY);
      assert.is(headers.get('content-disposition'), `attachment; ${expected}`);
    }
  }));

test('an export that fails midway never looks whole, even without chunks', async () => {
  let log = '';
  async function* failing() {
    yield 'id\n1\n';
    throw Object.assign(new Error('Lovelace'), { code: 'timeout' });
  }
  const options = { routes: ['export'], log: { write: (lines) => (log += lines) } };
  await withService(
    { evaluator: { ...onFiles(), export: failing }, ...options },
    async ({ url, ask }) => {
      await rejection(ask('/export?name=Lovelace', QUERY));
      const socket = connect(Number(new URL(url).port), '127.0.0.1');
      socket.write('POST /export HTTP/1.0\r\nHost: localhost\r\nContent-Length: 1\r\n\r\nx');
      assert.match(await text(socket), /\n1\n\n"This export failed here[^"]*$/);
    },
  );
  assert.match(log, /"request cut off".*"failure":"timeout"/);
  assert.not.match(log, 'Lovelace');
});

test('an export goes no faster than its client, lets others by, and ends when that leaves', async () => {
  let [pieces, hasEnded] = [0, false];
  async function* endless() {
    try {
      for (; ; pieces++) yield 'x'.repeat(2 ** 16);
    } finally {
      hasEnded = true;
    }
  }
  const evaluator = { ...onFiles(), export: endless };
  await withService({ evaluator, routes: ['export'] }, async ({ url, ask }) => {
    const [response] = await once(
      request(`${url}/export`, { method: 'POST' }).end(QUERY),
      'response',
    );
    for (let before = -1; before < pieces && pieces < 1000;) {
      before = pieces;
      assert.is((await ask('/count', QUERY)).status, 200);
    }
    assert.ok(pieces < 1000);
    response.destroy();
    await until(() => hasEnded);
  });
});

test('a run on records that are held in memory lets other requests by', async () => {
  let hasBegun = false;
  const lines = function* () {
    yield Buffer.from('{"_id":"first","sex":"F"}\n');
    for (let n = 0; n < 1e6; n++) {
      hasBegun = true;
      yield Buffer.from(`{"_id":"${n}","sex":"F","town":"${'x'.repeat(999)}"}\n`);
    }
  };
  const records = openRecords([{ name: 'many.ndjson', open: lines }], { mapping });
  const evaluator = createRecordsEvaluator({ records, plugins: builtIns() });
  await withService({ evaluator }, async ({ send, json }) => {
    const client = new AbortController();
    const counting = rejection(send('/count', QUERY, { signal: client.signal }));
    await until(() => hasBegun);
    assert.equal(await json('/'), { status: 'ok' });
    client.abort();
    assert.is((await counting).name, 'AbortError');
  });
});

test('why a record cannot be decided is told only where records are shown', async () => {
  const message = 'Record "p\\"1": "Lovelace" is not a date.';
  const error = new InputError([{ severity: 'error', code: 'invalid-date', pointer: '', message }]);
  for (const [options, expected] of [
    [{ routes: ['members'] }, message],
    [{}, 'Record "p\\"1" cannot be decided.'],
    [{ routes: ['members'], minCount: 5 }, 'A record cannot be decided.'],
  ] as any) {
    const evaluator = { ...onFiles(), count: () => Promise.reject(error) };
    await withService({ evaluator, ...options }, async ({ json }) => {
      const reply = await json('/count', QUERY);
      assert.equal([reply.error, reply.message], [expected, expected]);
    });
  }
});

test("with a least count, the cluster's own words are left out", async () => {
  const faults = { count: page([], 3, { _shards: { total: 2, successful: 1, failed: 1 } }) };
  await withCluster(faults, { minCount: 5 }, async ({ json }) => {
    assert.match(
      (await json('/count', QUERY)).message,
      /^The backend gave no whole result \(.*\)\.$/,
    );
  });
});

test('the library is listed, and its folder is kept back', async () => {
  const folder = folderWith({
    'towns.txt': 'Ayr\nBath\n',
    'outer.hql': '$inner',
    'inner.hql': 'weight > "heavy"',
    'twice.txt': 'a',
    'twice.csv': 'a',
  });
  const library = openLibrary(folder);
  const compiler = compilerWith({ extra: [library] });
  await withService({ compiler, evaluator: onFiles(people, [library]) }, async ({ ask, json }) => {
    assert.equal((await json('/library')).definitions, [
      { name: 'inner', kind: 'cohort' },
      { name: 'outer', kind: 'cohort' },
      { name: 'towns', kind: 'list', size: 2 },
      { name: 'twice', kind: 'unreadable' },
    ]);
    for (const path of ['/elastic', '/validate', '/count', '/funnel', '/playground/check']) {
      const { text, json } = await ask(path, '$outer and town in $twice');
      assert.equal(json.diagnostics.map(({ file }) => file).sort(), ['inner.hql', 'twice.csv']);
      assert.not.match(text, folder, path);
    }
    const checked = await json('/playground/check', 'town in $towns');
    assert.ok(checked.ok);
    assert.match(checked.text, 'town');
    assert.not.match(JSON.stringify(checked.query), 'Bath');
    assert.match(JSON.stringify(checked.inlined), 'Bath');
  });
});

test("the page's mapping means what the index's does, less what is hidden", async () => {
  const properties = {
    ...mapping.properties,
    secretcode: { type: 'text', copy_to: 'town', fields: { raw: { type: 'keyword' } } },
    secretalias: { type: 'alias', path: 'secretcode' },
    secretgroup: { properties: { inner: { type: 'long' } } },
    note: { type: 'text', copy_to: ['secretcode'], meta: { see: 'secretcode' } },
    name: { type: 'text', fields: { raw: { type: 'keyword', ignore_above: 9 } } },
  };
  const mappings = {
    properties,
    _source: { excludes: ['secret*', 'note'] },
    dynamic_templates: [{ secrets: { match: 'secret*', mapping: { type: 'keyword' } } }],
    runtime: {
      twice: { type: 'long', script: { source: "emit(doc['secretgroup.inner'].value)" } },
    },
  };
  const denied = ['secretcode', 'secretgroup', 'visit.secretnote'];
  await withStandIn({ mapping: { people: { mappings } } }, ({ url }) => {
    const plugins = [...builtIns(), releasedGuard('north', denied)];
    const evaluator = createEvaluator({ url, index: 'people', plugins });
    return withService({ evaluator }, async ({ ask }) => {
      const { text, json } = await ask('/playground/cluster');
      assert.not.match(text, 'secret');
      const [shown, whole] = [json.mapping, mappings].map((each) => schemaFromMapping(each).fields);
      for (const path of ['sex', 'weight', 'note', 'name', 'visit.day', 'twice']) {
        assert.equal(shown.get(path), whole.get(path), path);
      }
    });
  });
});

test('every list of fields hides the same ones, however a guard keeps them back', async () => {
  const onTests = (change) => (hooks) =>
    hooks.lower.tap('guard', (condition, context) =>
      rewrite(condition, (node) =>
        node.field?.path === 'secretcode' ? change(node, context) : undefined,
      ),
    );
  for (const setup of [
    onTests(() => constant(false)),
    onTests((_node, { report }) => report({ code: 'invalid-value', message: 'Not that one.' })),
    onTests(({ kind }, { report }) => {
      if (kind !== 'exists') report({ code: 'only-presence', message: 'Ask only if it has one.' });
    }),
  ]) {
    const evaluator = onFiles(people, [{ name: 'guard', setup }]);
    await withService({ evaluator }, async ({ ask }) => {
      for (const url of ['/fields', '/catalog', '/playground/cluster']) {
        const { text } = await ask(url);
        assert.match(text, 'town', url);
        assert.not.match(text, 'secretcode', url);
      }
      for (const url of ['/count', '/funnel']) {
        assert.not.match((await ask(url, 'secretcod = "x"')).text, 'secretcode', url);
      }
    });
  }
});

test('the catalog lists fields where the operator "defined" is not loaded', () =>
  withStandIn({ mapping: { people: { mappings: mapping } } }, ({ url }) => {
    const plugins = [rangeOperators(), releasedGuard('north', ['visit.day'])];
    const evaluator = createEvaluator({ url, index: 'people', plugins });
    return withService({ evaluator }, async ({ ask }) => {
      const { text } = await ask('/catalog');
      assert.match(text, '"weight"');
      assert.not.match(text, '"day"');
    });
  }));

test('an evaluator without reports still serves the routes that it can', async () => {
  const { count, ids, inspect, close } = onFiles();
  await withService({ evaluator: { count, ids, inspect, close } }, async ({ ask, json }) => {
    assert.is((await ask('/catalog')).status, 200);
    assert.is((await json('/funnel', QUERY)).error, 'no-reports');
  });
});

test.run();
