import { byId } from './dom.js';

interface ClusterSettings {
  readonly mapping?: unknown;
  readonly timeZone?: string;
  readonly calendarDays?: readonly string[];
  readonly defaultFields?: readonly string[];
}

interface Reply extends ClusterSettings {
  readonly count?: number;
  readonly message?: string;
}

const PAUSE_MS = 400;

/** Talks to the service that offers the page, if that has a cluster. */
export function connectCluster(
  onSettings: (settings: ClusterSettings) => void,
): (query: object | undefined) => void {
  if (document.documentElement.dataset.cluster !== 'yes') return () => undefined;
  const status = byId('live-count');
  const token = byId<HTMLInputElement>('token');
  let isConnected = false;
  let latest = new AbortController();

  async function ask(path: string, request: RequestInit): Promise<Reply | undefined> {
    try {
      const headers = token.value ? { authorization: `Bearer ${token.value}` } : undefined;
      const response = await fetch(path, { ...request, headers });
      const reply: Reply = await response.json();
      byId('token-form').hidden = response.status !== 401;
      if (response.ok) return reply;
      status.textContent = reply.message ?? `HTTP ${response.status}`;
    } catch {
      if (!request.signal?.aborted) status.textContent = 'The service does not answer.';
    }
    return undefined;
  }

  async function connect(): Promise<void> {
    const settings = await ask('cluster', {});
    if (!settings) return;
    isConnected = true;
    onSettings(settings);
  }

  async function count(query: object, signal: AbortSignal): Promise<void> {
    if (!isConnected) return connect();
    const reply = await ask('../count', { method: 'POST', body: JSON.stringify(query), signal });
    if (reply?.count === undefined) return;
    const records = reply.count === 1 ? 'record' : 'records';
    status.textContent = `${reply.count.toLocaleString('en')} ${records}, with the service's own settings`;
  }

  byId('cluster').hidden = false;
  byId('token-form').addEventListener('submit', (event) => {
    event.preventDefault();
    void connect();
  });
  void connect();

  return (query) => {
    latest.abort();
    const { signal } = (latest = new AbortController());
    if (isConnected) status.textContent = query ? 'Counting…' : 'Nothing to count';
    if (query) setTimeout(() => void (signal.aborted || count(query, signal)), PAUSE_MS);
  };
}
