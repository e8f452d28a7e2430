import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { openRecords } from '@harvestql/records';
import { loadRecords } from '@harvestql/records/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { failure, inputsOf } from './support.js';

const error = (status, type) => [status, { error: { root_cause: [{ type, reason: type }] } }];
const items = (...statuses) => [200, { items: statuses.map((status) => ({ create: { status } })) }];

/** A server that only injects faults. Each route has a list of replies, whose last one repeats. */
async function loadWith(faults, options = {}) {
  const replies = {
    'GET /': [[200, { version: { number: '8.19.0' } }]],
    'GET /new/_settings': [error(404, 'index_not_found_exception')],
    'POST /new/_bulk': [items(201, 201, 201)],
    'GET /new/_count': [[200, { count: 3 }]],
    ...faults,
  };
  const [routes, bulks] = [[], []];
  const server = createServer(async (request, response) => {
    const route = `${request.method} ${request.url.split('?')[0]}`;
    const ids = [...(await text(request)).matchAll(/"_id":"(\w)"/g)].map(([, id]) => id);
    if (ids.length > 0) bulks.push(ids.join(''));
    const listed = replies[route] ?? [[200, {}]];
    const reply = listed[Math.min(routes.filter((r) => r === route).length, listed.length - 1)];
    routes.push(route);
    if (typeof reply === 'function') return reply(response);
    response.writeHead(reply[0], { 'content-type': 'application/json' });
    response.end(JSON.stringify(reply[1]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as any).port}`;
  const records = openRecords(inputsOf({ 'a.csv': 'id\na\nb\nc' }));
  const outcome = await failure(loadRecords(records, { url, index: 'new', ...options }));
  server.closeAllConnections();
  server.close();
  return { outcome, bulks, isRemoved: routes.includes('DELETE /new') };
}

const LOADED = { outcome: 'Error: It did not fail.', isRemoved: false };
const BUSY = error(429, 'es_rejected_execution_exception');

test('a load waits out HTTP 429, and sends again only what was not taken', async () => {
  const bulk = [BUSY, items(429, 429, 429), items(201, 429, 201), items(201)];
  assert.equal(await loadWith({ 'PUT /new': [BUSY, [200, {}]], 'POST /new/_bulk': bulk }), {
    ...LOADED,
    bulks: ['abc', 'abc', 'abc', 'b'],
  });
});

test('a request that is too large is halved', async () => {
  const bulk = [error(413, 'too_large'), items(201), items(201, 201)];
  assert.equal(await loadWith({ 'POST /new/_bulk': bulk }), {
    ...LOADED,
    bulks: ['abc', 'a', 'bc'],
  });
});

test('a load that fails in any way removes its index', async () => {
  const stop = new AbortController();
  const faults: [object, RegExp, object?][] = [
    [{ 'POST /new/_bulk': [items(201, 400, 201)] }, /record of a.csv, line 3/],
    [{ 'POST /new/_bulk': [items(201)] }, /answered for 1 of 3/],
    [{ 'POST /new/_bulk': [BUSY] }, /HTTP 429/, { patienceMs: 1 }],
    [{ 'POST /new/_bulk': [(response) => response.socket.destroy()] }, /cannot be reached/],
    [{ 'POST /new/_bulk': [() => stop.abort()] }, /^AbortError/, { signal: stop.signal }],
    [{ 'GET /new/_count': [[200, { count: 2 }]] }, /shows 2 of the 3/],
    [
      { 'POST /new/_bulk': [items(400, 400, 400)], 'DELETE /new': [error(403, 'security')] },
      /is incomplete, and could not be removed/,
    ],
  ];
  for (const [replies, message, options] of faults) {
    const { outcome, isRemoved } = await loadWith(replies, options);
    assert.match(outcome, message);
    assert.ok(isRemoved, outcome);
  }
});

test('an index that another has just made is not removed, and a pattern is no name', async () => {
  const raced = await loadWith({ 'PUT /new': [error(400, 'resource_already_exists_exception')] });
  assert.match(raced.outcome, 'already exists');
  assert.equal([raced.bulks, raced.isRemoved], [[], false]);
  for (const index of ['a*', 'a,b', '_all', 'Upper', '']) {
    assert.match((await loadWith({}, { index })).outcome, 'cannot name a new index');
  }
});

test.run();
