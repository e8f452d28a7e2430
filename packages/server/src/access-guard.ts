import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify';
import { sendError } from './error-replies.js';
import type { ServerOptions } from './options.js';

const LOOPBACK = /^(?:localhost|127(?:\.\d{1,3}){1,3}|\[?::1\]?)$/i;

/** The options of each route that reaches records: they ask for the token, or check the host. */
export function accessGuard(options: ServerOptions): RouteShorthandOptions {
  const { evaluator, token, host = '127.0.0.1' } = options;
  if (!evaluator) return {};
  return {
    async onRequest(request: FastifyRequest, reply: FastifyReply) {
      reply.headers({ 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' });
      if (token) {
        const [, sent = ''] = /^Bearer +(.+)$/i.exec(request.headers.authorization ?? '') ?? [];
        if (timingSafeEqual(digest(sent), digest(token))) return undefined;
        reply.header('www-authenticate', 'Bearer');
        return sendError(reply, 401, 'unauthorized', 'This route needs the bearer token.');
      }
      // A web page can reach loopback through a name of its own, but cannot hide that name.
      const name = request.headers.host?.replace(/:\d+$/, '') ?? '';
      if (!LOOPBACK.test(host) || LOOPBACK.test(name)) return undefined;
      const message = 'Without a token, this route answers only under a loopback host name.';
      return sendError(reply, 403, 'foreign-host', message);
    },
  };
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
