import type { FastifyInstance } from 'fastify';
import type { ServerOptions } from './options.js';

declare module 'fastify' {
  interface FastifyReply {
    /** Why the request failed. A code, never a message: those may quote patient data. */
    failure?: string;
    /** The stack of a plugin that crashed, without its message. */
    crash?: string[];
  }
}

/** A write for each line makes a request under load a quarter dearer (`npm run bench -- http`). */
const FLUSH_MS = 50;

/** One JSON line for each request, written in batches. It holds no body, URL or header. */
export class RequestLog {
  private pending = '';

  constructor(private readonly sink: NonNullable<ServerOptions['log']>) {}

  attachTo(app: FastifyInstance): void {
    app.decorateReply('failure', undefined);
    app.decorateReply('crash', undefined);
    app.addHook('onRequest', (request, reply, done) => {
      const start = performance.now();
      // Unlike the onResponse hook, this also sees a reply that was cut off.
      reply.raw.on('close', () =>
        this.write({
          message: reply.raw.writableFinished ? 'request' : 'request cut off',
          method: request.method,
          route: request.routeOptions.url,
          status: reply.statusCode,
          ms: Math.round(performance.now() - start),
          failure: reply.failure,
          stack: reply.crash,
        }),
      );
      done();
    });
  }

  write(entry: object): void {
    if (this.pending === '') setTimeout(() => this.flush(), FLUSH_MS).unref();
    this.pending += `{"time":${Date.now()},${JSON.stringify(entry).slice(1)}\n`;
  }

  flush(): void {
    if (this.pending !== '') this.sink.write(this.pending);
    this.pending = '';
  }
}
