export type EngineErrorCode =
  | 'unreachable'
  | 'timeout'
  | 'unavailable'
  | 'partial-result'
  | 'scroll-expired'
  | 'not-authorized'
  | 'untrusted-certificate'
  | 'no-such-index'
  | 'closed-index'
  | 'blocked-index'
  | 'remote-index'
  | 'redirected'
  | 'unsupported-engine'
  | 'refused';

const PASSING: readonly EngineErrorCode[] = [
  'unreachable',
  'timeout',
  'unavailable',
  'partial-result',
  'scroll-expired',
];

/** The message never holds credentials, but may quote the query: log the code instead. */
export class EngineError extends Error {
  override readonly name = 'EngineError';
  /** Whether the same query may succeed later. */
  readonly retry: boolean;

  constructor(
    readonly code: EngineErrorCode,
    message: string,
    /** The HTTP status, if a server answered. */
    readonly status?: number,
  ) {
    super(message);
    this.retry = PASSING.includes(code);
  }
}
