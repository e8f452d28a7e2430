import type { FastifyReply, FastifyRequest } from 'fastify';

/** The body's bytes, which the compiler decodes. */
export function queryOf(request: FastifyRequest): unknown {
  return request.body ?? '';
}

/** Stops the work on the cluster when the client has gone. */
export function whileConnected(reply: FastifyReply): { signal: AbortSignal } {
  const stop = new AbortController();
  reply.raw.once('close', () => stop.abort());
  return { signal: stop.signal };
}
