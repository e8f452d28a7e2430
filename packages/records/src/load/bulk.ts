import { setTimeout } from 'node:timers/promises';
import { EngineError, type ClusterConnection } from '@harvestql/evaluator';

export interface BulkItem {
  /** The action and the document, each on a line. */
  readonly lines: string;
  readonly place: string;
}

interface Outcome {
  readonly status?: number;
  readonly error?: Cause;
}

interface Cause {
  readonly type?: string;
  readonly reason?: string;
  readonly caused_by?: Cause;
}

export interface Patience {
  readonly signal: AbortSignal | undefined;
  /** How long the cluster may stay busy without taking anything. */
  readonly patienceMs: number;
  readonly onWait: (() => void) | undefined;
}

const FIRST_DELAY = 100;
const LONGEST_DELAY = 5000;
const REPLY_FIELDS = 'items.*.status,items.*.error';

/** Sends until each item is taken. Only a 429 is repeated: after any other failure, nobody knows what was. */
export async function sendBulk(
  cluster: ClusterConnection,
  path: string,
  items: readonly BulkItem[],
  patience: Patience,
): Promise<void> {
  let left = items;
  while (left.length > 0) {
    const sent = left;
    left = await whileBusy(patience, async () => {
      const refused = await sendOnce(cluster, path, sent, patience.signal);
      if (refused.length < sent.length) return refused;
      throw new EngineError('unavailable', 'The cluster is too busy to take records.', 429);
    }).catch(async (thrown) => {
      if (statusOf(thrown) !== 413 || sent.length === 1) throw thrown;
      // A proxy may take less in one request than the cluster does.
      await sendBulk(cluster, path, sent.slice(0, sent.length >> 1), patience);
      await sendBulk(cluster, path, sent.slice(sent.length >> 1), patience);
      return [];
    });
    if (left.length > 0) await pause(FIRST_DELAY, patience.signal);
  }
}

export async function whileBusy<Value>(
  { signal, patienceMs, onWait }: Patience,
  work: () => Promise<Value>,
): Promise<Value> {
  for (let waited = 0, delay = FIRST_DELAY; ; delay = Math.min(2 * delay, LONGEST_DELAY)) {
    try {
      return await work();
    } catch (thrown) {
      if (statusOf(thrown) !== 429 || waited >= patienceMs) throw thrown;
    }
    onWait?.();
    await pause(delay, signal);
    waited += delay;
  }
}

export function statusOf(thrown: unknown): number | undefined {
  return thrown instanceof EngineError ? thrown.status : undefined;
}

/** Gives the items that the cluster was too busy for. */
async function sendOnce(
  cluster: ClusterConnection,
  path: string,
  items: readonly BulkItem[],
  signal: AbortSignal | undefined,
): Promise<readonly BulkItem[]> {
  const bulkBody = items.map(({ lines }) => lines).join('');
  const querystring = { filter_path: REPLY_FIELDS };
  const reply = await cluster.send({ method: 'POST', path, querystring, bulkBody }, { signal });
  const outcomes = (reply as { items?: Record<string, Outcome>[] } | undefined)?.items ?? [];
  if (outcomes.length !== items.length) {
    const message = `The cluster answered for ${outcomes.length} of ${items.length} records.`;
    throw new EngineError('partial-result', message);
  }
  return items.filter(({ place }, at) => {
    const [{ status = 500, error } = {}] = Object.values(outcomes[at] ?? {});
    if (status === 429 || (status < 300 && !error)) return status === 429;
    const reason = status === 409 ? 'an earlier record has the same id.' : describe(error);
    throw new EngineError('refused', `The cluster refused the record of ${place}: ${reason}`, 400);
  });
}

function describe(cause: Cause | undefined): string {
  if (!cause) return 'it gave no reason.';
  const own = [cause.type, cause.reason?.slice(0, 300)].filter(Boolean).join(': ');
  return cause.caused_by ? `${own} (${describe(cause.caused_by)})` : own;
}

async function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  await setTimeout(ms, undefined, { signal }).catch(() => signal?.throwIfAborted());
}
