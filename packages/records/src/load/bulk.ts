import { EngineError } from '@harvestql/backend';
import type { ClusterConnection } from '@harvestql/backend-elasticsearch';
import {
  FIRST_DELAY_MS,
  pause,
  retryWhileBusy,
  statusOf,
  TOO_MANY_REQUESTS,
  type RetryOptions,
} from './retry.js';

export interface BulkItem {
  /** The action and the document, each on a line. */
  readonly lines: string;
  /** Where the record is in the files. */
  readonly place: string;
}

interface ItemResult {
  readonly status?: number;
  readonly error?: Cause;
}

interface Cause {
  readonly type?: string;
  readonly reason?: string;
  readonly caused_by?: Cause;
}

const CONFLICT = 409;
const TOO_LARGE = 413;
const REPLY_FIELDS = 'items.*.status,items.*.error';
const LONGEST_REASON = 300;

/** Sends the items, and then again those that the cluster was too busy for, until it has them all. */
export async function sendBulk(
  cluster: ClusterConnection,
  path: string,
  items: readonly BulkItem[],
  retry: RetryOptions,
): Promise<void> {
  let pending = items;
  /** Counts as busy only if nothing was taken, so any progress starts the waiting anew. */
  async function sendPending(): Promise<readonly BulkItem[]> {
    const rejected = await sendOnce(cluster, path, pending, retry.signal);
    if (rejected.length < pending.length) return rejected;
    const message = 'The cluster is too busy to take records.';
    throw new EngineError('unavailable', message, TOO_MANY_REQUESTS);
  }

  while (pending.length > 0) {
    try {
      pending = await retryWhileBusy(retry, sendPending);
    } catch (thrown) {
      if (statusOf(thrown) !== TOO_LARGE || pending.length === 1) throw thrown;
      // A proxy may take less in one request than the cluster does.
      const half = Math.floor(pending.length / 2);
      await sendBulk(cluster, path, pending.slice(0, half), retry);
      await sendBulk(cluster, path, pending.slice(half), retry);
      return;
    }
    if (pending.length > 0) await pause(FIRST_DELAY_MS, retry.signal);
  }
}

/** Gives the items that the cluster was too busy for, and throws if it refused any other. */
async function sendOnce(
  cluster: ClusterConnection,
  path: string,
  items: readonly BulkItem[],
  signal: AbortSignal | undefined,
): Promise<readonly BulkItem[]> {
  const bulkBody = items.map(({ lines }) => lines).join('');
  const querystring = { filter_path: REPLY_FIELDS };
  const reply = await cluster.send({ method: 'POST', path, querystring, bulkBody }, { signal });
  const results = (reply as { items?: Record<string, ItemResult>[] } | undefined)?.items ?? [];
  if (results.length !== items.length) {
    const message = `The cluster answered for ${results.length} of ${items.length} records.`;
    throw new EngineError('partial-result', message);
  }
  return items.filter(({ place }, index) => {
    // A result stands under the name of its action: `{ "create": { "status": 201 } }`.
    const [{ status = 500, error } = {}] = Object.values(results[index] ?? {});
    if (status === TOO_MANY_REQUESTS) return true;
    if (status < 300 && !error) return false;
    const reason = status === CONFLICT ? 'an earlier record has the same id.' : describe(error);
    throw new EngineError('refused', `The cluster refused the record of ${place}: ${reason}`, 400);
  });
}

function describe(cause: Cause | undefined): string {
  if (!cause) return 'it gave no reason.';
  const own = [cause.type, cause.reason?.slice(0, LONGEST_REASON)].filter(Boolean).join(': ');
  return cause.caused_by ? `${own} (${describe(cause.caused_by)})` : own;
}
