import { EngineError } from './engine-error.js';

interface Cause {
  readonly type?: string;
  readonly reason?: string;
}

interface TransportError {
  readonly name?: string;
  readonly message?: string;
  readonly meta?: {
    readonly statusCode?: number;
    readonly body?: { readonly error?: Cause & { readonly root_cause?: Cause[] } };
  };
}

/** The transport's own error is not kept as a cause, since it holds the request's headers. */
export function toEngineError(thrown: unknown, cluster: string): EngineError {
  const { name, message = '', meta } = thrown as TransportError;
  if (name === 'ProductNotSupportedError') {
    const reason = 'The client works with Elasticsearch 7.14 and later only. Give a URL instead.';
    return new EngineError('unsupported-engine', reason);
  }
  if (name === 'TimeoutError') return new EngineError('timeout', `${cluster} did not answer.`);
  const status = name === 'ResponseError' ? meta?.statusCode : undefined;
  if (status !== undefined) {
    const error = meta?.body?.error;
    return fromReply(status, error?.root_cause?.[0] ?? error ?? {}, cluster);
  }
  if (/certificate/i.test(message)) {
    const reason = `${cluster} has a certificate that is not trusted. Give its CA file.`;
    return new EngineError('untrusted-certificate', reason);
  }
  const detail = /\bE[A-Z_]{4,}\b/.exec(message)?.[0] ?? 'the connection failed or was dropped';
  return new EngineError('unreachable', `${cluster} cannot be reached: ${detail}.`);
}

function fromReply(status: number, { type = '', reason }: Cause, cluster: string): EngineError {
  const detail = [`HTTP ${status}`, type, reason?.slice(0, 500)].filter(Boolean).join(': ');
  if (status === 401 || status === 403) {
    // The cluster's own reason names the account.
    const what = status === 401 ? 'did not accept the credentials' : 'does not allow this account';
    return new EngineError('not-authorized', `${cluster} ${what} (HTTP ${status}).`, status);
  }
  if (type === 'index_not_found_exception') {
    return new EngineError('no-such-index', `${cluster} has no such index (${detail}).`, status);
  }
  if (type === 'search_context_missing_exception') {
    const message = 'The scroll expired before all ids were read. Run the query again.';
    return new EngineError('scroll-expired', message, status);
  }
  if (status === 429 || status >= 502) {
    return new EngineError('unavailable', `${cluster} is not available (${detail}).`, status);
  }
  return new EngineError('refused', `${cluster} refused the request (${detail}).`, status);
}
