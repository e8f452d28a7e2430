import { setTimeout } from 'node:timers/promises';
import { EngineError } from '@harvestql/backend';

export interface RetryOptions {
  readonly signal?: AbortSignal | undefined;
  /** How long to go on retrying a cluster that takes nothing. */
  readonly patienceMs: number;
  readonly onWait?: (() => void) | undefined;
}

export const TOO_MANY_REQUESTS = 429;
export const FIRST_DELAY_MS = 100;
const LONGEST_DELAY_MS = 5000;

/**
 * Repeats a request that the cluster answers with HTTP 429, with exponential backoff. No other
 * failure is repeated, since the request may then have had its effect.
 */
export async function retryWhileBusy<Value>(
  { signal, patienceMs, onWait }: RetryOptions,
  request: () => Promise<Value>,
): Promise<Value> {
  let waited = 0;
  for (let delay = FIRST_DELAY_MS; ; delay = Math.min(2 * delay, LONGEST_DELAY_MS)) {
    try {
      return await request();
    } catch (thrown) {
      if (statusOf(thrown) !== TOO_MANY_REQUESTS || waited >= patienceMs) throw thrown;
    }
    onWait?.();
    await pause(delay, signal);
    waited += delay;
  }
}

export function statusOf(thrown: unknown): number | undefined {
  return thrown instanceof EngineError ? thrown.status : undefined;
}

/** If it is aborted, it throws the signal's own reason. */
export async function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  await setTimeout(ms, undefined, { signal }).catch(() => signal?.throwIfAborted());
}
