import { InputError, type Diagnostic } from '@harvestql/core';
import type { FastifyReply } from 'fastify';

/** Ends a request with that status. */
export class RequestError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly extra?: object,
  ) {
    super(message);
  }
}

export function sendError(
  reply: FastifyReply,
  status: number,
  error: string,
  message: string,
  extra?: object,
): FastifyReply {
  reply.failure = error;
  return reply
    .code(status)
    .type('application/json')
    .send({ error, message, ...extra });
}

/** `error` is the sentence that clients of the original evaluator show. */
export function sendRefusal(
  reply: FastifyReply,
  diagnostics: readonly Diagnostic[],
  crash: string[] | undefined,
): FastifyReply {
  const first = diagnostics.find(({ severity }) => severity === 'error');
  reply.failure = first?.code;
  reply.crash = crash;
  const { message } = new InputError(diagnostics);
  return reply
    .code(422)
    .type('application/json')
    .send({ error: first?.message, message, diagnostics });
}

/** For the log. A message may quote the query, even in lines that look like frames. */
export function causeFrames(diagnostics: readonly Diagnostic[]): string[] | undefined {
  const thrown = diagnostics.find(({ cause }) => cause)?.cause;
  if (!(thrown instanceof Error)) return undefined;
  const quoted = new Set(String(thrown.message).split('\n'));
  const frames = String(thrown.stack).match(/^ +at .*$/gm) ?? [];
  return frames.filter((line) => !quoted.has(line)).map((line) => line.trim());
}

/** For the log, of a reply that had begun. */
export function failureCode(thrown: unknown): string {
  const { code, name, diagnostics } = Object(thrown) as Partial<
    Pick<RequestError, 'code' | 'name'> & Pick<InputError, 'diagnostics'>
  >;
  if (name === 'AbortError') return 'client-gone';
  return String(code ?? diagnostics?.[0]?.code ?? 'internal-error');
}
