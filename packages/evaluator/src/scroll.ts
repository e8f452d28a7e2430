import { untilAborted, type Cluster } from './cluster.js';
import type { Request } from './connection.js';
import type { RunOptions } from './evaluator.js';
import { PAGE_FIELDS, partial, readPage, type Reply } from './page.js';

/** How long a reader may take over one page. */
const KEEP_ALIVE = '5m';

/** Pages through a search. `track` is given the release of the scroll, to wait for. */
export async function* scroll(
  cluster: Cluster,
  search: Request,
  { signal, onProgress }: RunOptions,
  track: (release: Promise<void>) => void,
): AsyncGenerator<string, void> {
  signal?.throwIfAborted();
  let scrollId: string | undefined;
  const remember = (reply: unknown): Reply | undefined => {
    scrollId = (reply as Reply | undefined)?._scroll_id ?? scrollId;
    return reply as Reply | undefined;
  };
  // Not aborted with the rest: only its reply tells which scroll to release.
  const opening = cluster
    .once({ ...search, querystring: { ...search.querystring, scroll: KEEP_ALIVE } })
    .then(remember);
  try {
    let page = readPage(await untilAborted(opening, signal));
    const { total } = page;
    let received = 0;
    while (page.ids.length > 0) {
      received += page.ids.length;
      if (received > total) break;
      onProgress?.(received, total);
      for (const id of page.ids) {
        signal?.throwIfAborted();
        yield id;
      }
      if (received === total) break;
      page = readPage(remember(await cluster.once(nextPage(scrollId), signal)));
    }
    if (received !== total) throw partial(`${received} ids came, but the total is ${total}`);
  } finally {
    // A scroll that cannot be released expires by itself, and the result stands.
    const released = opening.then(() => release(cluster, scrollId)).catch(() => undefined);
    track(released);
    if (scrollId !== undefined) await released;
  }
}

function nextPage(scrollId: string | undefined): Request {
  return {
    method: 'POST',
    path: '/_search/scroll',
    querystring: { filter_path: PAGE_FIELDS },
    body: { scroll: KEEP_ALIVE, scroll_id: scrollId },
  };
}

async function release(cluster: Cluster, scrollId: string | undefined): Promise<void> {
  if (scrollId === undefined) return;
  const body = { scroll_id: [scrollId] };
  await cluster.repeatable({ method: 'DELETE', path: '/_search/scroll', body });
}
