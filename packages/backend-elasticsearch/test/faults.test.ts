import { inspect } from 'node:util';
import { createEvaluator, EngineError, es2, es7, InputError, memory, SetupError } from 'harvestql';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { builtIns, collect, rejection } from '../../../test/support/compilers.js';
import {
  drop,
  failure,
  hang,
  page,
  selfSigned,
  until,
  withStandIn,
} from '../../../test/support/stand-in.js';

const QUERY = 'sex = "F"';

function withEvaluator(faults, work, options = {}, tls?) {
  return withStandIn(
    faults,
    async (cluster) => {
      const evaluator = createEvaluator({
        url: cluster.url,
        index: 'people',
        plugins: builtIns(),
        ...options,
      });
      try {
        await work(evaluator, cluster);
      } finally {
        await evaluator.close();
      }
    },
    tls,
  );
}

const shards = (successful, failed, failures?) => ({
  _shards: { total: 2, successful, failed, failures },
});
const halfReply = (response) =>
  response.writeHead(200, { 'content-length': 99 }).write('{"hits', () => drop(response));

const withStatus = (status, body) => (response) =>
  response.writeHead(status).end(JSON.stringify(body));
const NO_CONTEXT = { type: 'search_context_missing_exception' };

const PAGE_FAULTS: [string, any, string][] = [
  ['a failed shard', page(['3', '4'], 4, shards(1, 1)), 'partial-result'],
  ['an unassigned shard', page(['3', '4'], 4, shards(1, 0)), 'partial-result'],
  [
    'a skipped cluster',
    page(['3', '4'], 4, { _clusters: { total: 2, successful: 1 } }),
    'partial-result',
  ],
  [
    'a total that is a lower bound',
    page([], 0, { hits: { total: { value: 4, relation: 'gte' } } }),
    'partial-result',
  ],
  ['a reply that is no result', {}, 'partial-result'],
  ['a time-out on the cluster', page(['3', '4'], 4, { timed_out: true }), 'timeout'],
  ['no answer', hang, 'timeout'],
  ['a dropped connection', drop, 'unreachable'],
  ['half a reply', halfReply, 'unreachable'],
  ['an overloaded cluster', failure(429, 'rejected'), 'unavailable'],
  ['an expired scroll', failure(404, 'search_context_missing_exception'), 'scroll-expired'],
  [
    'a scroll that expires on one shard while another reads it',
    withStatus(500, { error: { root_cause: [{ type: 'illegal_state_exception' }, NO_CONTEXT] } }),
    'scroll-expired',
  ],
  [
    'a scroll that expires between the search and the fetch',
    withStatus(404, page([], 4, shards(0, 2, [{ reason: NO_CONTEXT }]))),
    'scroll-expired',
  ],
];

for (const [name, reply, code] of PAGE_FAULTS) {
  test(`${name} fails a count and any page, and no page is asked for twice`, async () => {
    const options = { timeoutMs: reply === hang ? 1500 : 60_000 };
    await withEvaluator(
      { count: reply, open: [reply, page(['1', '2'], 4)], next: reply },
      async (evaluator, { counted }) => {
        for (const work of [
          () => evaluator.count(QUERY),
          ...Array(2).fill(() => collect(evaluator.ids(QUERY))),
        ]) {
          const error = await rejection(work());
          assert.instance(error, EngineError);
          assert.equal([error.code, error.retry], [code, true]);
        }
        assert.equal([counted('open'), counted('next')], [2, 1]);
        assert.is(counted('release'), reply._scroll_id ? 2 : 1);
      },
      options,
    );
  });
}

test('fewer or more ids than the total are an error', async () => {
  for (const next of [page([], 4), page(['3', '4', '5'], 4)]) {
    await withEvaluator({ next }, async (evaluator) =>
      assert.match((await rejection(collect(evaluator.ids(QUERY)))).message, 'but the total is 4'),
    );
  }
});

test('what is safe to repeat is repeated, twice at most', async () => {
  await withEvaluator({}, async (evaluator, { replies, healthy, counted }) => {
    replies.mapping = [drop, healthy.mapping];
    replies.count = [failure(503, 'busy'), drop, healthy.count];
    assert.is(await evaluator.count(QUERY), 4);
    replies.count = drop;
    await rejection(evaluator.count(QUERY));
    assert.is(counted('count'), 6);
    replies.count = failure(400, 'parsing_exception');
    assert.is((await rejection(evaluator.count(QUERY))).retry, false);
    assert.is(counted('count'), 7);
  });
});

test('the newest scroll is released when the loop ends or is left', () =>
  withEvaluator(
    { next: page(['3', '4'], 4, { _scroll_id: 'scroll-2' }) },
    async (evaluator, { requests }) => {
      assert.equal(await collect(evaluator.ids(QUERY)), ['1', '2', '3', '4']);
      assert.is(requests.at(-1).body, '{"scroll_id":["scroll-2"]}');
      for await (const id of evaluator.ids(QUERY)) if (id) break;
      assert.is(requests.at(-1).body, '{"scroll_id":["scroll-2"]}');
    },
  ));

test('an abort stops the work, and still releases the scroll', async () => {
  for (const waiting of ['mapping', 'open', 'next']) {
    let held;
    await withEvaluator(
      { [waiting]: (response) => (held = response) },
      async (evaluator, { counted }) => {
        const stop = new AbortController();
        const result = rejection(collect(evaluator.ids(QUERY, { signal: stop.signal })));
        await until(() => held);
        stop.abort();
        assert.is((await result).name, 'AbortError');
        held.end(JSON.stringify(page(['1'], 4)));
        await evaluator.close();
        assert.is(counted('release'), waiting === 'mapping' ? 0 : 1);
      },
    );
  }
});

test('a refused query reaches no search, and warnings reach the caller', () =>
  withEvaluator({}, async (evaluator, { counted }) => {
    const error = await rejection(evaluator.count('sx = "F"'));
    assert.instance(error, InputError);
    assert.equal([error.diagnostics[0].code, counted('count')], ['unknown-field', 0]);
    let warnings;
    await evaluator.count('sex in []', { onWarnings: (found) => (warnings = found) });
    assert.is(warnings[0].code, 'empty-list');
  }));

test('credentials are sent, and show in no error', async () => {
  const denied = failure(401, 'security_exception', 'unable to authenticate user [s3cret-user]');
  for (const mapping of [denied, drop]) {
    await withStandIn({ mapping }, async ({ url, requests }) => {
      const basic = `Basic ${btoa('s3cret-user:s3cret/pw')}`;
      const accounts: [object, string][] = [
        [{ username: 's3cret-user', password: 's3cret/pw' }, basic],
        [{ url: `${url.replace('//', '//s3cret-user:s3cret%2Fpw@')}/proxy/` }, basic],
        [{ apiKey: 's3cretKey==' }, 'ApiKey s3cretKey=='],
      ];
      for (const [account, header] of accounts) {
        const evaluator = createEvaluator({ url, index: 'a/b?c', plugins: [], ...account });
        const error = await rejection(evaluator.count(QUERY));
        await evaluator.close();
        assert.is(requests.at(-1).headers.authorization, header);
        assert.match(requests.at(-1).url, /^(\/proxy)?\/a%2Fb%3Fc\/_(mapping|settings)$/);
        assert.not.match(inspect(error, { depth: 9, showHidden: true }), /s3cret|czNjcmV0/);
      }
    });
  }
});

test('a certificate is trusted only with its CA', async () => {
  const { cert, key } = await selfSigned();
  await withEvaluator(
    {},
    async (evaluator) => assert.is(await evaluator.count(QUERY), 4),
    { ca: cert },
    { cert, key },
  );
  await withEvaluator(
    {},
    async (evaluator) =>
      assert.is((await rejection(evaluator.count(QUERY))).code, 'untrusted-certificate'),
    {},
    { cert, key },
  );
});

test('a version that may not be asked follows from the mapping, or from the option', async () => {
  const version = failure(403, 'security_exception');
  const mapping = { people: { mappings: { doc: { properties: { sex: { type: 'string' } } } } } };
  const targetOf = (name) => async (evaluator) =>
    assert.is((await evaluator.inspect()).compiler.targetName, name);
  await withEvaluator({ version, mapping }, targetOf('es2'));
  await withEvaluator({ version: drop }, targetOf('es7'), { target: es7() });
  await withEvaluator({ version: { version: { number: '1.7.0' } } }, async (evaluator) =>
    assert.is((await rejection(evaluator.count(QUERY))).code, 'unsupported-engine'),
  );
});

test('closing does not wait for a scroll that never opens', async () => {
  for (const isAborted of [true, false]) {
    await withEvaluator(
      { open: hang },
      async (evaluator, { counted }) => {
        const stop = new AbortController();
        const result = rejection(collect(evaluator.ids(QUERY, { signal: stop.signal })));
        await until(() => counted('open'));
        if (isAborted) stop.abort();
        await evaluator.close({ signal: AbortSignal.abort() });
        assert.is((await result).name, isAborted ? 'AbortError' : 'EngineError');
      },
      { timeoutMs: 2 ** 30 },
    );
  }
});

test('a full page is not the last because the total says so', () =>
  withEvaluator(
    { open: page(['1'], 1), next: [page(['2'], 1), page([], 1)] },
    async (evaluator) =>
      assert.is((await rejection(collect(evaluator.ids(QUERY)))).code, 'partial-result'),
    { pageSize: 1 },
  ));

test('the next page is asked for while the last is in use', () =>
  withEvaluator({}, async (evaluator, { counted }) => {
    const ids = evaluator.ids(QUERY);
    await ids.next();
    await until(() => counted('next') === 1);
    assert.equal(await collect(ids), ['2', '3', '4']);
  }));

test('a redirect is named, and not followed', () => {
  const location = 'https://127.0.0.1/login?token=s3cret';
  const mapping = (response) => response.writeHead(302, { location }).end();
  return withEvaluator({ mapping }, async (evaluator) => {
    const { code, message } = await rejection(evaluator.count(QUERY));
    assert.is(code, 'redirected');
    assert.match(message, 'to https://127.0.0.1/login (HTTP 302)');
  });
});

test('frozen indices are searched, where there are or may be some', async () => {
  const frozen = { people: { settings: { index: { search: { throttled: 'true' } } } } };
  const denied = failure(403, 'security_exception');
  const sent: boolean[] = [];
  for (const faults of [{}, { settings: frozen }, { settings: denied }]) {
    await withEvaluator(faults, async (evaluator, { requests }) => {
      await evaluator.count(QUERY);
      sent.push(requests.at(-1).url.includes('ignore_throttled=false'));
    });
  }
  assert.equal(sent, [false, true, true]);
});

test('settings that may not be read give one warning', () =>
  withEvaluator({ settings: failure(403, 'security_exception') }, async (evaluator) => {
    const codes: string[][] = [];
    const onWarnings = (found) => codes.push(found.map(({ code }) => code));
    for (const query of ['sex in []', QUERY]) await evaluator.count(query, { onWarnings });
    assert.equal(codes, [['settings-unread', 'empty-list']]);
  }));

test('without a version, the total is asked for as the reply shows', async () => {
  const version = failure(403, 'security_exception');
  const old = page([], 4, { hits: { total: 4 } });
  const unknown = failure(400, 'illegal_argument_exception', 'unrecognized [ignore_throttled]');
  for (const [count, isAsked] of [
    [page([], 4), true],
    [[unknown, old], false],
  ]) {
    await withEvaluator({ version, settings: version, count }, async (evaluator, { requests }) => {
      assert.is(await evaluator.count(QUERY), 4);
      assert.is('track_total_hits' in JSON.parse(requests.at(-1).body), isAsked);
    });
  }
});

test('a bad set-up throws at creation', () => {
  const good = { url: 'http://127.0.0.1', index: 'a', plugins: [] };
  for (const fault of [
    { url: 'user:s3cret@host' },
    { url: undefined },
    { index: '' },
    { index: 'a,..' },
    { target: es2({ legacy: true }) },
    { timeZone: 'x' },
    { timezone: 'UTC' },
    { pageSize: 0 },
    { target: memory() },
    { mapping: { a: 1 } },
  ]) {
    assert.throws(
      () => createEvaluator({ ...good, ...fault }),
      (error) => error instanceof SetupError && !/s3cret/.test(error.message),
    );
  }
});

test.run();
