import type { Diagnostic } from '@harvestql/core';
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

/** For replies whose body has no place for warnings. */
export function noteWarnings(reply: FastifyReply, warnings: readonly Diagnostic[]): void {
  if (warnings.length === 0) return;
  const codes = new Set(warnings.map(({ code }) => encodeURIComponent(code)));
  reply.header('harvestql-warnings', [...codes].join(', '));
}
