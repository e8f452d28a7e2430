import { EngineError } from '@harvestql/backend';
import type { StoredList } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { describeCause, type ShardFailure } from '../connection/cause.js';
import type { Cluster } from '../connection/cluster.js';
import { hasCode } from '../connection/error-kinds.js';
import { pathOf } from '../indices/index-names.js';
import { partial } from '../search/page.js';

export interface ListDocument {
  /** Absent if there is no such document. */
  readonly source?: unknown;
  readonly type?: string;
  /** Differs once the document has been written again. */
  readonly stamp?: string;
  readonly lacksIndex?: boolean;
}

interface Found {
  readonly found?: boolean;
  readonly error?: ShardFailure['reason'];
  readonly _index?: string;
  readonly _type?: string;
  readonly _version?: number;
  readonly _seq_no?: number;
  readonly _source?: unknown;
}

interface Reading {
  readonly hasTypes: boolean;
  readonly onlyStamp?: boolean;
  readonly signal?: AbortSignal;
}

/** With `_mget`, the id stands in the body, where it cannot become a part of the route. */
export async function readList(
  cluster: Cluster,
  { index, id, path, routing, type }: StoredList,
  { hasTypes, onlyStamp, signal }: Reading,
): Promise<ListDocument> {
  const doc = {
    _id: id,
    _type: hasTypes ? type : undefined,
    routing,
    _source: !onlyStamp && [path],
  };
  const request = {
    method: 'POST',
    path: pathOf([index], '_mget'),
    body: { docs: [doc] },
  } as const;
  let reply: unknown;
  try {
    reply = await cluster.send(request, { signal, repeat: true, exactNumbers: true });
  } catch (thrown) {
    if (hasCode(thrown, 'no-such-index')) return { lacksIndex: true };
    throw thrown;
  }
  const { found, error, ...own } = (reply as { docs?: Found[] } | undefined)?.docs?.[0] ?? {};
  if (error?.type === 'index_not_found_exception') return { lacksIndex: true };
  if (error) {
    const message = `The stored list in ${quote(index)} cannot be read (${describeCause(error)}).`;
    const isPassing = /shard|node/.test(error.type ?? '');
    const lasting = error.type === 'security_exception' ? 'not-authorized' : 'refused';
    throw new EngineError(isPassing ? 'unavailable' : lasting, message);
  }
  if (found === undefined) throw partial('the reply for a stored list is not a document');
  if (!found) return {};
  const stamp = JSON.stringify([own._index, own._version, own._seq_no]);
  return { source: own._source ?? {}, type: own._type, stamp };
}
