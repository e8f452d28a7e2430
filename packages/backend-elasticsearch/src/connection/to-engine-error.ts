import { EngineError, type EngineErrorCode } from '@harvestql/backend';
import { isObject } from '@harvestql/core/support';
import { describeCause, isOfTheRequest, type Cause } from './cause.js';
import type { ClusterRequest } from './connection.js';
import type { Answer } from './exchange.js';
import type { Reply } from '../search/page.js';

/** The transport's own error is not kept as a cause, since it holds the request's headers. */
export function errorOfTransport(thrown: unknown, cluster: string): EngineError {
  const { name, message = '' } = thrown as Partial<Error>;
  if (name === 'ProductNotSupportedError') {
    const reason = 'The client does not work with this engine or version. Give a URL instead.';
    return new EngineError('unsupported-engine', reason);
  }
  if (name === 'TimeoutError') return new EngineError('timeout', `${cluster} did not answer.`);
  if (/certificate/i.test(message)) {
    const reason = `${cluster} has a certificate that is not trusted. Give its CA file.`;
    return new EngineError('untrusted-certificate', reason);
  }
  const detail = /\bE[A-Z_]{4,}\b/.exec(message)?.[0] ?? 'the connection failed or was dropped';
  return new EngineError('unreachable', `${cluster} cannot be reached: ${detail}.`);
}

export function errorOfAnswer(answer: Answer, sent: ClusterRequest, cluster: string): EngineError {
  const { statusCode: status, headers, body } = answer;
  const fail = (code: EngineErrorCode, message: string): EngineError =>
    new EngineError(code, message, status);
  if (status < 400) {
    const place = placeOf(headers?.location);
    const advice = "Give the cluster's own address: a redirect is not followed.";
    return fail('redirected', `${cluster} redirects${place} (HTTP ${status}). ${advice}`);
  }

  const error: Cause = isObject(body) && isObject(body.error) ? body.error : {};
  const [shard] = error.failed_shards ?? [];
  const root = error.root_cause?.[0] ?? error;
  const cause = shard?.reason ?? root;
  const detail = [`HTTP ${status}`, describeCause(cause)].filter(Boolean).join(': ');
  const index = shard?.index ?? root.index;
  const named = JSON.stringify(index ?? indexIn(sent));

  // Older versions give 403 for a closed index, and all do for a blocked one.
  if (root.type === 'index_closed_exception') {
    const advice = `Open it, or leave it out of a pattern with ",-${index ?? 'NAME'}".`;
    return fail('closed-index', `The index ${named} is closed. ${advice}`);
  }
  if (root.type === 'cluster_block_exception' && status < 500) {
    return fail('blocked-index', `A block on the index ${named} stops the request (${detail}).`);
  }
  if (status === 401 || status === 403) {
    // The cluster's own reason names the account.
    const what = status === 401 ? 'did not accept the credentials' : 'does not allow this account';
    return fail('not-authorized', `${cluster} ${what} (HTTP ${status}).`);
  }
  if (
    root.type === 'index_not_found_exception' ||
    root.type === 'no_such_remote_cluster_exception'
  ) {
    return fail('no-such-index', `${cluster} has no such index as ${named} (${detail}).`);
  }
  if (causesIn(body, error).some((each) => each?.type === 'search_context_missing_exception')) {
    const message = 'The scroll expired before all ids were read. Run the query again.';
    return fail('scroll-expired', message);
  }
  if ((status === 429 || status >= 502) && !isOfTheRequest(cause) && !isOfTheRequest(error)) {
    return fail('unavailable', `${cluster} is not available (${detail}).`);
  }
  const where = index ? ` on the index ${named}` : '';
  const advice = /max_result_window/.test(detail) ? ' Try a smaller --page-size (pageSize).' : '';
  return fail('refused', `${cluster} refused the request${where} (${detail}).${advice}`);
}

function indexIn({ path }: ClusterRequest): string {
  return decodeURIComponent(path.split('/')[1] ?? '');
}

/** Without an account or a query string, which may hold a token. */
function placeOf(location: unknown): string {
  if (typeof location !== 'string') return '';
  const url = URL.canParse(location) ? new URL(location) : undefined;
  return ` to ${url ? url.origin + url.pathname : location.replace(/[?#].*/s, '')}`;
}

/** A scroll that ends in the middle of a page gives several causes, or a page in place of an error. */
function causesIn(body: unknown, error: Cause): (Cause | undefined)[] {
  const failures = (isObject(body) && (body as Reply)._shards?.failures) || [];
  return [error, ...(error.root_cause ?? []), ...failures.map(({ reason }) => reason)];
}
