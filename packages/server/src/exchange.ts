import type { Diagnostic } from '@harvestql/core';
import { decodeText } from '@harvestql/core/reading';
import type { FastifyReply, FastifyRequest } from 'fastify';

const TEXT_IN_JSON = /^\s*\{\s*"query"\s*:\s*(".*)\}\s*$/s;

/** The body as text, or the text in a body `{ "query": "…" }`. */
export function queryOf({ body }: FastifyRequest): unknown {
  if (!(body instanceof Uint8Array)) return '';
  try {
    const text = decodeText(body);
    const [, inner] = TEXT_IN_JSON.exec(text) ?? [];
    return inner === undefined ? text : JSON.parse(inner);
  } catch {
    // Such as bad bytes, or a second key beside "query". The compiler says what is wrong, and where.
    return body;
  }
}

/** Stops the work on the backend when the client has gone. */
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
