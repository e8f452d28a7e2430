import { EngineError } from '@harvestql/backend';
import type { ClusterConnection, ClusterRequest } from '@harvestql/backend-elasticsearch';
import { SetupError } from '@harvestql/core';
import { count, messageOf, quote, type Data } from '@harvestql/core/support';
import { retryWhileBusy, statusOf, type RetryOptions } from './retry.js';

const FORBIDDEN = 403;
const NOT_FOUND = 404;
/** Removing goes on after the load was aborted, so it has a limit of its own and no signal. */
const REMOVAL_RETRY: RetryOptions = { patienceMs: 30_000 };

/** The index that a load creates, checks and, if the load fails, removes. */
export class NewIndex {
  readonly path: string;

  constructor(
    private readonly cluster: ClusterConnection,
    private readonly name: string,
    private readonly retry: RetryOptions,
  ) {
    this.path = `/${encodeURIComponent(name)}`;
  }

  /** An account that may not ask finds out from `create`. */
  async checkAbsent(): Promise<void> {
    try {
      await this.send({ method: 'GET', path: `${this.path}/_settings` });
    } catch (thrown) {
      if (statusOf(thrown) === NOT_FOUND || statusOf(thrown) === FORBIDDEN) return;
      throw thrown;
    }
    throw this.alreadyExists();
  }

  async create(body: Data): Promise<void> {
    const { cluster, path, retry } = this;
    retry.signal?.throwIfAborted();
    try {
      // The request is never aborted: only its answer tells whether the index is ours to remove.
      await retryWhileBusy(retry, () => cluster.send({ method: 'PUT', path, body }));
    } catch (thrown) {
      if (/already.exists/.test(messageOf(thrown))) throw this.alreadyExists();
      const mayHaveWorked = thrown instanceof EngineError && (thrown.status ?? 500) >= 500;
      if (!mayHaveWorked) throw thrown;
      const doubt = `The index ${quote(this.name)} may have been created, and is then empty.`;
      throw new EngineError(thrown.code, `${thrown.message} ${doubt}`, thrown.status);
    }
  }

  async waitForShards(): Promise<void> {
    const querystring = { wait_for_status: 'yellow' };
    await this.send({ method: 'GET', path: `/_cluster/health${this.path}`, querystring });
  }

  async checkCount(expected: number): Promise<void> {
    await this.send({ method: 'POST', path: `${this.path}/_refresh` });
    const reply = await this.send({ method: 'GET', path: `${this.path}/_count` });
    const found = (reply as { count?: number } | undefined)?.count;
    if (found === expected) return;
    const message = `The index shows ${count(found ?? 0)} of the ${count(expected)} records that it took.`;
    throw new EngineError('partial-result', message);
  }

  /** Removes the index after the load has failed. If that fails too, the error tells of both. */
  async removeAfter(loadFailure: unknown): Promise<void> {
    const request: ClusterRequest = { method: 'DELETE', path: this.path };
    try {
      await retryWhileBusy(REMOVAL_RETRY, () => this.cluster.send(request, { repeat: true }));
    } catch (thrown) {
      if (statusOf(thrown) === NOT_FOUND) return;
      const message = `${messageOf(loadFailure)} The index ${quote(this.name)} is incomplete, and could not be removed: delete it. ${messageOf(thrown)}`;
      throw new EngineError(thrown instanceof EngineError ? thrown.code : 'refused', message);
    }
  }

  private send(request: ClusterRequest): Promise<unknown> {
    const { cluster, retry } = this;
    return retryWhileBusy(retry, () => cluster.send(request, { signal: retry.signal }));
  }

  private alreadyExists(): Error {
    return new SetupError(
      `The index ${quote(this.name)} already exists, and is left as it is. Name a new one.`,
    );
  }
}
