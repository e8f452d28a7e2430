import { EngineError } from './engine-error.js';

export interface Reply {
  readonly _scroll_id?: string;
  readonly timed_out?: boolean;
  readonly _clusters?: { readonly total: number; readonly successful: number };
  readonly _shards?: {
    readonly total: number;
    readonly successful: number;
    readonly failed: number;
    readonly failures?: readonly { readonly reason?: { readonly type?: string } }[];
  };
  readonly hits?: {
    readonly total?: number | { readonly value: number; readonly relation: string };
    readonly hits?: readonly { readonly _id: string }[];
  };
}

interface Page {
  readonly total: number;
  readonly ids: readonly string[];
}

/** Asks for no more of a reply than `readPage` reads. */
export const PAGE_FIELDS = '_scroll_id,timed_out,_shards,_clusters,hits.total,hits.hits._id';

/** A partial result comes as HTTP 200, so every page is checked. */
export function readPage(reply: Reply | undefined): Page {
  const { timed_out, _shards: shards, _clusters: clusters, hits } = reply ?? {};
  if (!shards || hits?.total === undefined) throw partial('the reply is not a search result');
  if (timed_out) throw new EngineError('timeout', 'The search timed out on the cluster.');
  const failure = shards.failures?.[0]?.reason?.type;
  if (failure === 'search_context_missing_exception') {
    throw new EngineError('scroll-expired', 'The scroll expired on a shard. Run the query again.');
  }
  // A shard that is not assigned is counted as neither failed nor successful.
  if (shards.failed > 0 || shards.successful < shards.total) {
    const lost = Math.max(shards.failed, shards.total - shards.successful);
    throw partial(`${lost} of ${shards.total} shards failed${failure ? ` (${failure})` : ''}`);
  }
  if (clusters && clusters.successful < clusters.total) throw partial('a cluster was skipped');
  const { total } = hits;
  if (typeof total !== 'number' && total.relation !== 'eq') throw partial('its total is a guess');
  const ids = hits.hits?.map(({ _id }) => _id) ?? [];
  if (ids.some((id) => typeof id !== 'string')) throw partial('a hit has no id');
  return { total: typeof total === 'number' ? total : total.value, ids };
}

export function partial(reason: string): EngineError {
  return new EngineError('partial-result', `The result is not whole: ${reason}.`);
}
