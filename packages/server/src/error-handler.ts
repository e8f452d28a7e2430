import type { Diagnostic, InputError } from '@harvestql/core';
import type { EngineError } from '@harvestql/evaluator';
import type { FastifyError, FastifyInstance, FastifyReply } from 'fastify';
import { causeFrames, RequestError, sendError, sendRefusal } from './error-replies.js';
import type { ServerOptions } from './options.js';
import { shownForRun } from './shown-diagnostics.js';

type Thrown = FastifyError | InputError | EngineError | RequestError;

/** These options meet a backend's schema only at a request. The hint after it may name a hidden field. */
const MISFIT = /^"(?:nested|calendarDays)" names ".*?", but [^.]*\./;

export function addErrorReplies(app: FastifyInstance, options: ServerOptions): void {
  const { evaluator, minCount } = options;

  async function refuse(reply: FastifyReply, all: readonly Diagnostic[]): Promise<FastifyReply> {
    return sendRefusal(reply, await shownForRun(all, options, reply), causeFrames(all));
  }

  function send(error: Thrown, reply: FastifyReply): FastifyReply | Promise<FastifyReply> {
    if (error instanceof RequestError) {
      return sendError(reply, error.status, error.code, error.message, error.extra);
    }
    if (isNamed<InputError>(error, 'InputError')) {
      return refuse(reply, error.diagnostics).catch((thrown: Thrown) => send(thrown, reply));
    }
    if (isNamed<EngineError>(error, 'EngineError')) {
      const { code, retry } = error;
      // The backend's own words may hold an id or a count.
      const message = minCount ? `The backend gave no whole result (${code}).` : error.message;
      return sendError(reply, retry ? 503 : 502, code, message, { retry });
    }
    const [misfit] = (error.name === 'SetupError' && MISFIT.exec(error.message)) || [];
    if (misfit) {
      const message = `The set-up of the service does not fit the records: ${misfit}`;
      return sendError(reply, 502, 'setup-mismatch', message, { retry: false });
    }
    // Its message may have a path on this machine, or quote any record.
    if (error.name === 'SetupError' && evaluator) {
      const message =
        'The records cannot be read. If a file has changed, start the service again. Otherwise the command gives the reason for the same query.';
      return sendError(reply, 500, 'unreadable-records', message);
    }
    // The error of a backend's own client may have a status too, which is not the request's.
    const status = String(error.code).startsWith('FST_') ? error.statusCode : undefined;
    if (status === 413) {
      const message = `The body is larger than ${app.initialConfig.bodyLimit} bytes (limits.maxInputBytes).`;
      return sendError(reply, 413, 'body-too-large', message);
    }
    if (status !== undefined && status < 500) {
      return sendError(reply, status, 'bad-request', error.message);
    }
    return sendError(reply, 500, 'internal-error', 'The service failed.');
  }

  app.setErrorHandler((error: Thrown, _request, reply) => send(error, reply));
  app.setNotFoundHandler((_request, reply) =>
    sendError(reply, 404, 'not-found', 'There is no such route. GET /openapi.json lists them.'),
  );
}

/** By name, since the evaluator may come from another copy of its package. */
function isNamed<Kind extends Thrown>(error: Thrown, name: Kind['name']): error is Kind {
  return error.name === name;
}
