import { EngineError } from '@harvestql/backend';
import type { Data } from '@harvestql/core/support';
import { describeCause, isOfTheRequest, type ShardFailure } from '../connection/cause.js';

export interface Hit {
  readonly _id: string;
  /** Only where sources were asked for. */
  readonly _index?: string;
  /** Likewise, and only where types have a `_parent`. */
  readonly _type?: string;
  readonly _parent?: string;
  /** Absent if the index keeps none. */
  readonly _source?: Data;
  /** The names of the named clauses that match it. */
  readonly matched_queries?: readonly string[];
}

export interface Reply {
  readonly _scroll_id?: string;
  readonly timed_out?: boolean;
  readonly _clusters?: { readonly total: number; readonly successful: number };
  readonly _shards?: {
    readonly total: number;
    readonly successful: number;
    readonly failed: number;
    readonly failures?: readonly ShardFailure[];
  };
  readonly hits?: {
    readonly total?: number | { readonly value: number; readonly relation: string };
    readonly hits?: readonly Hit[];
  };
  readonly aggregations?: Data;
}

export interface Page {
  /** Of the whole search. */
  readonly total: number;
  readonly hits: readonly Hit[];
  readonly aggregations?: Data;
}

/** Asks for no more of a reply than a page of ids needs. */
export const ID_FIELDS = '_scroll_id,timed_out,_shards,_clusters,hits.total,hits.hits._id';
export const SOURCE_FIELDS = `${ID_FIELDS},hits.hits._index,hits.hits._source`;

/** A partial result comes as HTTP 200, so every page is checked. */
export function readPage(body: unknown): Page {
  const reply = (body ?? {}) as Reply;
  const { timed_out, _shards: shards, _clusters: clusters, aggregations } = reply;
  const { total, hits = [] } = reply.hits ?? {};
  if (!shards || total === undefined) throw partial('the reply is not a search result');
  if (timed_out) throw new EngineError('timeout', 'The search timed out on the cluster.');
  checkShards(shards);
  if (clusters && clusters.successful < clusters.total) throw partial('a cluster was skipped');
  if (typeof total !== 'number' && total.relation !== 'eq') throw partial('its total is a guess');
  if (hits.some(({ _id }) => typeof _id !== 'string')) throw partial('a hit has no id');
  return { total: typeof total === 'number' ? total : total.value, hits, aggregations };
}

function checkShards({
  total,
  successful,
  failed,
  failures = [],
}: Required<Reply>['_shards']): void {
  // A shard that is not assigned is counted as neither failed nor successful.
  const lost = Math.max(failed, total - successful);
  if (lost <= 0 && failures.length === 0) return;
  const lasting = failures.find(({ reason }) => isOfTheRequest(reason));
  const { index, reason } = lasting ?? failures[0] ?? {};
  if (reason?.type === 'search_context_missing_exception') {
    throw new EngineError('scroll-expired', 'The scroll expired on a shard. Run the query again.');
  }
  const where = index ? ` in the index ${JSON.stringify(index)}` : '';
  const why = `${where}${reason ? ` (${describeCause(reason)})` : ''}`;
  if (!lasting) throw partial(`${lost} of ${total} shards failed${why}`);
  throw new EngineError('refused', `${lost} of ${total} shards refused the search${why}.`);
}

export function partial(reason: string): EngineError {
  return new EngineError('partial-result', `The result is not whole: ${reason}.`);
}
