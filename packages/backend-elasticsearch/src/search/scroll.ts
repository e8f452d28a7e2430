import { CLEAN_UP_MS, type Cluster } from '../connection/cluster.js';
import type { ClusterRequest } from '../connection/connection.js';
import { partial, readPage, type Page, type Reply } from './page.js';
import { untilAborted, waitAtMost } from '../connection/waiting.js';

/** How long a reader may take over one page. */
const KEEP_ALIVE = '5m';
/** How long a page that nobody wants may delay the release. */
const UNWANTED_PAGE_MS = 1000;

interface Paging {
  /** The search, whose `filter_path` serves the later pages too. */
  readonly search: ClusterRequest;
  readonly size: number;
  readonly exactNumbers: boolean;
  /** Checks the first reply. */
  readonly readFirst: (reply: unknown) => Page;
  readonly signal?: AbortSignal;
}

/** Yields each page that has hits, and asks for the next while that one is in use. */
export async function* scroll(cluster: Cluster, paging: Paging): AsyncGenerator<Page, void> {
  const { size, signal } = paging;
  signal?.throwIfAborted();
  const cursor = new Cursor(cluster, paging);
  try {
    let page = paging.readFirst(await untilAborted(cursor.open(), signal));
    const { total } = page;
    let received = page.hits.length;
    while (page.hits.length > 0 && received <= total) {
      // A total can be too low, so a full page is never taken for the last.
      const next = received === total && page.hits.length < size ? undefined : cursor.next();
      yield { total, hits: page.hits };
      if (!next) break;
      page = readPage(await untilAborted(next, signal));
      received += page.hits.length;
    }
    if (received !== total) throw partial(`${received} ids came, but the total is ${total}`);
  } finally {
    await cursor.release();
  }
}

/** A scroll on the cluster. No request is repeated: asking again for a page can skip one. */
class Cursor {
  private id: string | undefined;
  private pending: Promise<unknown> = Promise.resolve();
  /** Not the caller's signal: only the first reply tells which scroll to release. */
  private readonly stop = new AbortController();

  constructor(
    private readonly cluster: Cluster,
    private readonly paging: Paging,
  ) {}

  open(): Promise<unknown> {
    const { search } = this.paging;
    return this.ask({ ...search, querystring: { ...search.querystring, scroll: KEEP_ALIVE } });
  }

  next(): Promise<unknown> {
    return this.ask({
      method: 'POST',
      path: '/_search/scroll',
      querystring: { filter_path: this.paging.search.querystring?.filter_path ?? '*' },
      body: { scroll: KEEP_ALIVE, scroll_id: this.id },
    });
  }

  /** A scroll that cannot be released expires by itself, and the result stands. */
  async release(): Promise<void> {
    const isOpen = this.id !== undefined;
    const released = this.clear().finally(() => this.stop.abort());
    this.cluster.cleanUp(released, this.stop);
    if (isOpen) await waitAtMost(released, CLEAN_UP_MS, this.paging.signal);
  }

  private ask(request: ClusterRequest): Promise<unknown> {
    const options = { signal: this.stop.signal, exactNumbers: this.paging.exactNumbers };
    const reply = this.cluster.send(request, options).then((body) => {
      this.id = (body as Reply | undefined)?._scroll_id ?? this.id;
      return body;
    });
    // Its failure is the reader's to see, when the reader comes to that page.
    this.pending = reply.catch(() => undefined);
    return reply;
  }

  private async clear(): Promise<void> {
    if (this.id === undefined) await this.pending;
    else await waitAtMost(this.pending, UNWANTED_PAGE_MS, this.paging.signal);
    if (this.id === undefined) return;
    await this.cluster.send(
      { method: 'DELETE', path: '/_search/scroll', body: { scroll_id: [this.id] } },
      { signal: this.stop.signal, repeat: true },
    );
  }
}
