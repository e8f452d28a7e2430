import { InputError, type Diagnostic } from '@harvestql/core';
import type { EngineError } from '@harvestql/evaluator';
import type { FastifyError, FastifyInstance, FastifyReply } from 'fastify';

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
export function sendRefusal(reply: FastifyReply, diagnostics: readonly Diagnostic[]): FastifyReply {
  const first = diagnostics.find(({ severity }) => severity === 'error');
  reply.failure = first?.code;
  reply.crash = framesOf(diagnostics.find(({ cause }) => cause)?.cause);
  const { message } = new InputError(diagnostics);
  return reply.code(422).send({ error: first?.message, message, diagnostics });
}

/** A message may quote the query, even in lines that look like frames. */
function framesOf(thrown: unknown): string[] | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const quoted = new Set(String(thrown.message).split('\n'));
  const frames = String(thrown.stack).match(/^ +at .*$/gm) ?? [];
  return frames.filter((line) => !quoted.has(line)).map((line) => line.trim());
}

export function addErrorReplies(app: FastifyInstance): void {
  app.setNotFoundHandler((_request, reply) =>
    sendError(reply, 404, 'not-found', 'There is no such route. GET /openapi.json lists them.'),
  );
  // By name, since the evaluator may come from another copy of its package.
  app.setErrorHandler((error: FastifyError | InputError | EngineError, _request, reply) => {
    if ('diagnostics' in error) return sendRefusal(reply, error.diagnostics);
    if ('retry' in error) {
      const { code, message, retry } = error;
      return sendError(reply, retry ? 503 : 502, code, message, { retry });
    }
    if (error.statusCode === 413) {
      const message = `The body is larger than ${app.initialConfig.bodyLimit} bytes (limits.maxInputBytes).`;
      return sendError(reply, 413, 'body-too-large', message);
    }
    if (error.statusCode !== undefined && error.statusCode < 500) {
      return sendError(reply, error.statusCode, 'bad-request', error.message);
    }
    return sendError(reply, 500, 'internal-error', 'The service failed.');
  });
}
