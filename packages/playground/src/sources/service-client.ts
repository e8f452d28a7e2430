import { byId } from '../dom.js';

const MOST_TRIES = 4;
const LONGEST_WAIT_S = 30;

export interface ServiceEvents {
  /** It turned a request away for now. The request is sent again after so many seconds, or 0 once it is. */
  onBusy(seconds: number): void;
  onUnauthorized(message: string): void;
}

/** A path is relative to the page. With a body, the request is a POST. */
export type Send = (
  path: string,
  body: string | undefined,
  signal: AbortSignal,
) => Promise<Response>;

/** Sends the bearer token, waits out a 429, and throws what the service says of a failure. */
export function serviceClient({ onBusy, onUnauthorized }: ServiceEvents): Send {
  return async (path, body, signal) => {
    for (let tries = 1; ; tries++) {
      const response = await send(path, body, signal);
      if (response.ok) return response;
      const reply = await response.json().catch(() => ({}));
      const message = String(reply?.message ?? `The service answered HTTP ${response.status}.`);
      if (response.status === 401) onUnauthorized(message);
      if (response.status !== 429 || tries === MOST_TRIES) throw new Error(message);
      const seconds = Math.min(Number(response.headers.get('retry-after')) || 1, LONGEST_WAIT_S);
      onBusy(seconds);
      await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
      onBusy(0);
    }
  };
}

async function send(
  path: string,
  body: string | undefined,
  signal: AbortSignal,
): Promise<Response> {
  const token = byId<HTMLInputElement>('token').value.trim();
  const headers = token ? { authorization: `Bearer ${token}` } : undefined;
  try {
    return await fetch(path, {
      method: body === undefined ? 'GET' : 'POST',
      body,
      headers,
      signal,
    });
  } catch (cause) {
    signal.throwIfAborted();
    throw new Error('The service does not answer.', { cause });
  }
}
