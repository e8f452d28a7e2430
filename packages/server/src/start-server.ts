import type { AddressInfo } from 'node:net';
import { SetupError } from '@harvestql/core';
import { messageOf } from '@harvestql/core/support';
import { REPORT_NAMES } from '@harvestql/reports/support';
import Fastify, { type FastifyInstance } from 'fastify';
import { accessGuard } from './access-guard.js';
import { addCompileRoutes } from './compile-routes.js';
import { allowOrigins } from './cors.js';
import { drainer } from './drainer.js';
import { addErrorReplies } from './error-handler.js';
import { sendError } from './error-replies.js';
import { LongRuns } from './long-runs.js';
import { checkOffer } from './offer.js';
import { openApiDocument } from './openapi/document.js';
import type { Server, ServerOptions } from './options.js';
import { addPlaygroundRoutes } from './playground-routes.js';
import { addRecordRoutes } from './record-routes.js';
import { addReportRoutes } from './report-routes.js';
import { RequestLog } from './request-log.js';

/** Cuts off a client that has stopped reading, so that the backend can end its run. */
const IDLE_MS = 300_000;
const NEED_RECORDS = ['count', 'idents', 'catalog', ...REPORT_NAMES];

/** Starts the HTTP service. Throws a `SetupError` if an option is bad, or it cannot listen. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const { host = '127.0.0.1', port = 8080, tls } = options;
  checkOffer(options);
  const log = options.log && new RequestLog(options.log);
  let app: FastifyInstance;
  try {
    app = await createApp(options, log);
    await app.listen({ host, port });
  } catch (cause) {
    const reason = messageOf(cause);
    throw new SetupError(`The service cannot start on ${host}:${port}: ${reason}`, { cause });
  }
  const drain = drainer(app);
  const { port: boundPort } = app.server.address() as AddressInfo;
  const url = `${tls ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${boundPort}`;
  log?.write({ message: 'listening', url });
  return {
    url,
    async close() {
      await drain();
      log?.write({ message: 'stopped' });
      log?.flush();
    },
  };
}

async function createApp(
  options: ServerOptions,
  log: RequestLog | undefined,
): Promise<FastifyInstance> {
  const { compiler, tls, requestTimeoutMs: requestTimeout = 30_000 } = options;
  const timeouts = { requestTimeout, connectionsCheckingInterval: Math.min(requestTimeout, 1000) };
  const app = Fastify({
    bodyLimit: compiler.limits.maxInputBytes,
    requestTimeout,
    connectionTimeout: IDLE_MS,
    ...(tls ? { https: { ...tls, ...timeouts } } : { http: timeouts }),
  } as object) as unknown as FastifyInstance;

  // The body is the query whatever its content type says, even if that is not a valid one.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  app.addHook('onRequest', (request, _reply, done) => {
    request.raw.headers['content-type'] = undefined;
    done();
  });
  log?.attachTo(app);
  addErrorReplies(app, options);
  await allowOrigins(app, options.corsOrigins);

  const guard = accessGuard(options);
  const document = openApiDocument(options);
  app.get('/', () => ({ status: 'ok' }));
  app.get('/openapi.json', () => document);
  addCompileRoutes(app, options, guard);
  if (options.evaluator) {
    const runs = new LongRuns(options.maxRuns);
    addRecordRoutes(app, options, guard, runs);
    addReportRoutes(app, options, guard, runs);
  } else {
    const message = 'The service was started without --url and --index, --records or --backend.';
    for (const path of NEED_RECORDS) {
      app.route({
        method: ['GET', 'POST'],
        url: `/${path}`,
        handler: (_request, reply) => sendError(reply, 404, 'no-cluster', message),
      });
    }
  }
  addPlaygroundRoutes(app, options, guard);
  return app;
}
