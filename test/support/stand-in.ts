import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { folderWith } from './command.js';

export const page = (ids, total, more = {}) => ({
  _scroll_id: 'scroll-1',
  timed_out: false,
  _shards: { total: 2, successful: 2, failed: 0 },
  hits: { total: { value: total, relation: 'eq' }, hits: ids.map((_id) => ({ _id })) },
  ...more,
});

export const failure =
  (status, type, reason = type) =>
  (response) =>
    response
      .writeHead(status)
      .end(JSON.stringify({ error: { root_cause: [{ type, reason }] }, status }));
export const drop = (response) => response.socket.destroy();
export const hang = () => undefined;

const HEALTHY = {
  version: { version: { number: '8.19.0' } },
  mapping: { people: { mappings: { properties: { sex: { type: 'keyword' } } } } },
  settings: { people: { settings: { index: {} } } },
  count: page([], 4),
  open: page(['1', '2'], 4),
  next: page(['3', '4'], 4),
  release: { succeeded: true },
};

function kindOf({ method, url }) {
  if (url.includes('/_search/scroll')) return method === 'DELETE' ? 'release' : 'next';
  if (url.includes('/_search')) return url.includes('scroll=') ? 'open' : 'count';
  if (url.includes('/_settings')) return 'settings';
  return url.includes('/_mapping') ? 'mapping' : 'version';
}

/**
 * A server that only injects faults. Each reply is a body, a function of the response, or a list of
 * those whose last one repeats. `replies` can be changed while it runs.
 */
export async function withStandIn(faults, work, tls?) {
  const replies = { ...HEALTHY, ...faults };
  const requests: any[] = [];
  const counted = (kind) => requests.filter((request) => request.kind === kind).length;
  async function answer(request, response) {
    const kind = kindOf(request);
    const listed = [replies[kind]].flat();
    const reply = listed[Math.min(counted(kind), listed.length - 1)];
    requests.push({ kind, url: request.url, headers: request.headers, body: await text(request) });
    response.setHeader('content-type', 'application/json');
    if (typeof reply === 'function') reply(response);
    else response.end(JSON.stringify(reply));
  }
  const server = tls ? createSecureServer(tls, answer) : createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http${tls ? 's' : ''}://127.0.0.1:${(server.address() as any).port}`;
  try {
    return await work({ url, requests, counted, replies, healthy: HEALTHY });
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 3000) throw new Error(`It never came true: ${condition}`);
    await new Promise((resume) => setTimeout(resume, 10));
  }
}

/** The paths of a new self-signed certificate for loopback, and of its key. */
export async function selfSigned() {
  const { generate } = await import('selfsigned');
  const altNames = [{ type: 7 as const, ip: '127.0.0.1' }];
  const made = await generate([{ name: 'commonName', value: 'harvestql-test' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      { name: 'basicConstraints', cA: true },
      { name: 'subjectAltName', altNames },
    ],
  });
  const folder = folderWith({ 'cert.pem': made.cert, 'key.pem': made.private });
  return {
    cert: made.cert,
    key: made.private,
    certFile: join(folder, 'cert.pem'),
    keyFile: join(folder, 'key.pem'),
  };
}
