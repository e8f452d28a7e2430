import { EngineError } from '@harvestql/backend';
import type { Data } from '@harvestql/core/support';
import type { Cluster } from '../connection/cluster.js';
import type { ClusterRequest } from '../connection/connection.js';
import { hasCode } from '../connection/error-kinds.js';
import { isBefore, type Engine } from '../connection/engine.js';
import { mayBeRemote, noSuchIndex, pathOf, patternsIn } from '../indices/index-names.js';
import type { IndexSettings } from '../indices/index-settings.js';
import { readPage, type Page, type Reply } from './page.js';

/** What a search needs so that it reaches every index and counts every hit. */
interface Needs {
  readonly body: Data;
  readonly querystring: Record<string, string>;
}

const NOTHING = { size: 0, query: { bool: { must_not: { match_all: {} } } } };
/** By default a pattern leaves closed indices out. With these, it fails on them. */
const EVERY_INDEX = { expand_wildcards: 'open,closed', ignore_unavailable: 'false' };
const FROZEN_TOO = { ignore_throttled: 'false' };

/** Writes searches that leave no index out, on whichever version the engine is. */
export class Searcher {
  private needs: Needs | undefined;

  constructor(
    private readonly cluster: Cluster,
    private readonly names: readonly string[],
    private readonly engine: Engine | undefined,
    private readonly settings: IndexSettings | undefined,
  ) {}

  async request(body: Data, fields: string, signal?: AbortSignal): Promise<ClusterRequest> {
    const blocked = this.settings?.blocked;
    if (blocked !== undefined) {
      // Older versions do not name it themselves.
      const message = `The index ${JSON.stringify(blocked)} is blocked for reading (index.blocks.read).`;
      throw new EngineError('blocked-index', message);
    }
    const needs = (this.needs ??= await this.findNeeds(signal));
    return {
      method: 'POST',
      path: pathOf(this.names, '_search'),
      querystring: { ...EVERY_INDEX, ...needs.querystring, filter_path: fields },
      body: { ...needs.body, ...body },
    };
  }

  /** Reads the reply to such a request. */
  read(reply: unknown): Page {
    const page = readPage(reply);
    if (reachedNothing(reply)) throw noSuchIndex(this.names);
    return page;
  }

  /** One by one, since `allow_no_indices` fails on an idle exclusion and misses remote parts. */
  async checkEachPattern(signal?: AbortSignal): Promise<void> {
    if (this.names.length === 1 && !this.names.some(mayBeRemote)) return;
    const { body, querystring } = (this.needs ??= await this.findNeeds(signal));
    for (const pattern of patternsIn(this.names)) {
      try {
        const reply = await probe(this.cluster, [pattern], querystring, signal);
        // Versions 8 and 9 drop a pattern that fits no remote cluster, and search the local one.
        const isLost = mayBeRemote(pattern) && body.track_total_hits && !reply?._clusters?.total;
        if (isLost || reachedNothing(reply)) throw noSuchIndex([pattern]);
      } catch (thrown) {
        // A later part may exclude the index at fault. If none does, the search itself fails.
        if (!hasCode(thrown, 'closed-index', 'blocked-index')) throw thrown;
      }
    }
  }

  private async findNeeds(signal?: AbortSignal): Promise<Needs> {
    const { engine, settings } = this;
    const frozen =
      settings && !settings.hasFrozen && !this.names.some(mayBeRemote) ? {} : FROZEN_TOO;
    if (engine) {
      const querystring = isBefore(engine, 6, 6) ? {} : frozen;
      if (isBefore(engine, 7)) return { body: {}, querystring };
      return { body: exactTotal(engine), querystring };
    }
    // Before version 7, the total is a bare number and always exact.
    let querystring = frozen;
    const reply = await probe(this.cluster, this.names, querystring, signal).catch((thrown) => {
      if (!hasCode(thrown, 'refused') || !thrown.message.includes('ignore_throttled')) throw thrown;
      return probe(this.cluster, this.names, (querystring = {}), signal);
    });
    return { body: typeof reply?.hits?.total === 'number' ? {} : exactTotal(engine), querystring };
  }
}

/** A search for no record, which shows which indices a search reaches. */
export async function probe(
  cluster: Cluster,
  names: readonly string[],
  more: Record<string, string>,
  signal?: AbortSignal,
): Promise<Reply | undefined> {
  const querystring = { ...EVERY_INDEX, ...more };
  const path = pathOf(names, '_search');
  const request = { method: 'POST', path, querystring, body: NOTHING } as const;
  return (await cluster.send(request, { signal, repeat: true })) as Reply | undefined;
}

function reachedNothing(reply: unknown): boolean {
  return (reply as Reply | undefined)?._shards?.total === 0;
}

/**
 * OpenSearch 3 takes some totals from the index's statistics, which miss text that has no word.
 * A least score, even one that every hit has, makes it count.
 */
function exactTotal(engine: Engine | undefined): Data {
  return { track_total_hits: true, ...(engine?.product !== 'elasticsearch' && { min_score: 0 }) };
}
