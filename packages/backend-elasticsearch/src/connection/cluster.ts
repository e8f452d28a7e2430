import { setImmediate } from 'node:timers/promises';
import { EngineError } from '@harvestql/backend';
import { SetupError } from '@harvestql/core';
import {
  borrow,
  connect,
  type ClusterClient,
  type ClusterRequest,
  type Connection,
  type Credentials,
} from './connection.js';
import { hasCode } from './error-kinds.js';
import { exchange, type Answer } from './exchange.js';
import { errorOfAnswer, errorOfTransport } from './to-engine-error.js';
import { untilAborted, waitAtMost } from './waiting.js';

export interface ClusterOptions extends Credentials {
  /** Give this or `client`. */
  readonly url?: string;
  /** A configured `@elastic/elasticsearch` client. It stays open on `close`. */
  readonly client?: ClusterClient;
  /** For each request to the cluster. 60,000 by default. */
  readonly timeoutMs?: number;
}

export interface SendOptions {
  readonly signal?: AbortSignal;
  /** Tries twice more if the cluster is unreachable or unavailable. Only where that is harmless. */
  readonly repeat?: boolean;
  /** Gives an integer past 2^53 as its digits, in a string. */
  readonly exactNumbers?: boolean;
}

export const CLUSTER_OPTIONS = 'url client timeoutMs username password apiKey ca'.split(' ');

const RETRY_DELAYS = [100, 400];
/** A scroll that is not released expires by itself, so nobody waits long for that. */
export const CLEAN_UP_MS = 5000;

/** Sends requests, each with a deadline, and turns every failure into an `EngineError`. */
export class Cluster {
  private readonly connection: Connection;
  private readonly timeoutMs: number;
  private readonly running = new Set<AbortController>();
  private readonly cleanUps = new Map<Promise<unknown>, AbortController>();

  constructor(options: ClusterOptions) {
    const { url, client, timeoutMs = 60_000 } = options;
    this.timeoutMs = checkAmount('timeoutMs', timeoutMs);
    if (client && url === undefined) this.connection = borrow(client);
    else if (url !== undefined && !client) this.connection = connect(url, options, this.spareMs);
    else throw new SetupError('Give either "url" or "client".');
  }

  /** The transport's own limit, which must not come before ours. */
  private get spareMs(): number {
    return this.timeoutMs + 1000;
  }

  async send(request: ClusterRequest, options: SendOptions = {}): Promise<unknown> {
    for (const delay of options.repeat ? RETRY_DELAYS : []) {
      try {
        return await this.once(request, options);
      } catch (thrown) {
        if (!hasCode(thrown, 'unreachable', 'unavailable')) throw thrown;
        await untilAborted(new Promise((resume) => setTimeout(resume, delay)), options.signal);
      }
    }
    return this.once(request, options);
  }

  /** Lets `close` wait a little for work that nobody else waits for, and then stop it. */
  cleanUp(work: Promise<unknown>, stop: AbortController): void {
    this.cleanUps.set(work, stop);
    const forget = (): void => void this.cleanUps.delete(work);
    work.then(forget, forget);
  }

  /** Running requests may finish, unless the signal aborts. */
  async close(signal?: AbortSignal): Promise<void> {
    // A scroll that was aborted just now has yet to hand in its clean-up.
    await setImmediate();
    await waitAtMost(Promise.allSettled(this.cleanUps.keys()), CLEAN_UP_MS, signal);
    for (const stop of this.cleanUps.values()) stop.abort();
    const closed = this.connection.close();
    await untilAborted(closed, signal).catch(() => this.running.forEach((stop) => stop.abort()));
    await closed;
  }

  private async once(request: ClusterRequest, options: SendOptions): Promise<unknown> {
    const answer = await this.answerTo(request, options);
    if (answer.statusCode < 300) return answer.body;
    throw errorOfAnswer(answer, request, this.connection.label);
  }

  private async answerTo(request: ClusterRequest, options: SendOptions): Promise<Answer> {
    const { connection, timeoutMs } = this;
    const { signal, exactNumbers = false } = options;
    signal?.throwIfAborted();
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    this.running.add(stop);
    const deadline = setTimeout(abort, timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      const limits = { signal: stop.signal, requestTimeout: this.spareMs, exactNumbers };
      return await untilAborted(exchange(connection, request, limits), stop.signal);
    } catch (thrown) {
      signal?.throwIfAborted();
      if (!stop.signal.aborted) throw errorOfTransport(thrown, connection.label);
      throw new EngineError('timeout', `${connection.label} did not answer in ${timeoutMs} ms.`);
    } finally {
      this.running.delete(stop);
      clearTimeout(deadline);
      signal?.removeEventListener('abort', abort);
    }
  }
}

export function checkAmount(name: string, amount: number): number {
  if (Number.isInteger(amount) && amount >= 1 && amount <= 2 ** 30) return amount;
  throw new SetupError(`"${name}" must be a whole number above 0.`);
}
