import type { Connection, Request } from './connection.js';
import { EngineError } from './engine-error.js';
import { toEngineError } from './to-engine-error.js';

const RETRY_DELAYS = [100, 400];

/** Sends requests, each with a deadline, and turns every failure into an `EngineError`. */
export class Cluster {
  constructor(
    private readonly connection: Connection,
    readonly timeoutMs: number,
  ) {}

  /** Never repeats: asking again for a scroll page can skip one. */
  async once(request: Request, signal?: AbortSignal): Promise<unknown> {
    signal?.throwIfAborted();
    const { connection, timeoutMs } = this;
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const deadline = setTimeout(abort, timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      const options = { signal: stop.signal, maxRetries: 0, requestTimeout: timeoutMs + 1000 };
      return await untilAborted(connection.transport.request(request, options), stop.signal);
    } catch (thrown) {
      signal?.throwIfAborted();
      if (!stop.signal.aborted) throw toEngineError(thrown, connection.label);
      throw new EngineError('timeout', `${connection.label} did not answer in ${timeoutMs} ms.`);
    } finally {
      clearTimeout(deadline);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** For requests that change nothing on the cluster. */
  async repeatable(request: Request, signal?: AbortSignal): Promise<unknown> {
    for (const delay of RETRY_DELAYS) {
      try {
        return await this.once(request, signal);
      } catch (thrown) {
        const code = thrown instanceof EngineError && thrown.code;
        if (code !== 'unreachable' && code !== 'unavailable') throw thrown;
        await untilAborted(new Promise((resume) => setTimeout(resume, delay)), signal);
      }
    }
    return this.once(request, signal);
  }
}

export function untilAborted<Value>(work: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
