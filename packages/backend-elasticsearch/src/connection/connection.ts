import { SetupError } from '@harvestql/core';

export interface ClusterRequest {
  readonly method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Starts with a slash. Names in it are percent-encoded. */
  readonly path: string;
  readonly querystring?: Record<string, string>;
  readonly body?: Record<string, unknown>;
  /** NDJSON text that ends with a line break, in place of `body`. */
  readonly bulkBody?: string;
}

/** The part of an `@elastic/elasticsearch` client that is used, from version 7 on. */
export interface ClusterClient {
  readonly transport: {
    request(
      params: ClusterRequest,
      options: { signal: AbortSignal; maxRetries: number; requestTimeout: number },
    ): Promise<unknown>;
  };
}

export interface Credentials {
  readonly username?: string;
  readonly password?: string;
  /** In the encoded form that Elasticsearch gives. */
  readonly apiKey?: string;
  /** The certificate authority to trust, as PEM text. */
  readonly ca?: string;
}

export interface Connection extends ClusterClient {
  /** For messages: holds no credentials. */
  readonly label: string;
  close(): Promise<void>;
}

export function borrow({ transport }: ClusterClient): Connection {
  return { transport, label: 'The cluster', close: async () => undefined };
}

/** Loads the transport at the first request, as it is slow to import. */
export function connect(address: string, credentials: Credentials, timeout: number): Connection {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash) {
    throw new SetupError('The cluster URL is not valid. Write it like http://localhost:9200.');
  }
  const auth = authOf(url, credentials);
  const prefix = url.pathname.replace(/\/+$/, '');
  let opened: ReturnType<typeof open> | undefined;

  async function open(origin: string): Promise<ClusterClient & Pick<Connection, 'close'>> {
    const { Transport, UndiciConnection, WeightedConnectionPool } =
      await import('@elastic/transport');
    const tls = credentials.ca === undefined ? undefined : { ca: credentials.ca };
    const connectionPool = new WeightedConnectionPool({ Connection: UndiciConnection, auth, tls });
    // Without a timeout of its own, a connection gives up after 30 seconds.
    connectionPool.addConnection({ url: new URL(origin), timeout });
    // Plain JSON is the one media type that all versions take.
    const json = 'application/json';
    const vendoredHeaders = { jsonContentType: json, accept: json };
    const transport = new Transport({ connectionPool, vendoredHeaders });
    return { transport, close: () => connectionPool.empty() };
  }

  return {
    label: `The cluster at ${url.origin}`,
    transport: {
      async request(params, options) {
        const { transport } = await (opened ??= open(url.origin));
        return transport.request({ ...params, path: prefix + params.path }, options);
      },
    },
    async close() {
      const closing = opened;
      opened = undefined;
      await (await closing)?.close();
    },
  };
}

function authOf(
  url: URL,
  { apiKey, username, password }: Credentials,
): { apiKey: string } | { username: string; password: string } | undefined {
  const user = username ?? unescape(url.username);
  if (apiKey && user) throw new SetupError('Give an API key or a username, not both.');
  if (apiKey && /[^!-~]/.test(apiKey)) throw new SetupError('The API key has a stray character.');
  if (apiKey) return { apiKey };
  if (user) return { username: user, password: password ?? unescape(url.password) };
  if (password) throw new SetupError('A password needs a username.');
  return undefined;
}

function unescape(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
