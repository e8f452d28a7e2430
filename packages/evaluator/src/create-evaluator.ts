import type { Data } from '@harvestql/core/support';
import { Cluster } from './cluster.js';
import type { CurrentIndex } from './current-index.js';
import type { Evaluator, EvaluatorOptions, RunOptions } from './evaluator.js';
import { IndexWatcher } from './index-watcher.js';
import { listWarnings } from './list-warnings.js';
import { checkOptions } from './options.js';

/**
 * Runs queries on a cluster. It connects at the first query.
 *
 * @example
 * const evaluator = createEvaluator({ url, index: 'patients', plugins: [basicOperators()] });
 * for await (const id of evaluator.ids(query)) console.log(id);
 * await evaluator.close();
 */
export function createEvaluator(options: EvaluatorOptions): Evaluator {
  const setup = checkOptions(options);
  const cluster = new Cluster(options);
  const watcher = new IndexWatcher(cluster, setup);

  async function prepare(query: unknown, run: RunOptions): Promise<[CurrentIndex, Data]> {
    const index = await watcher.current(run);
    const { prepared, body, warnings } = index.compile(query);
    const ofLists = run.onWarnings ? await listWarnings(index, prepared, body, run.signal) : [];
    watcher.warn(index, [...warnings, ...ofLists], run);
    return [index, body];
  }

  return {
    // A search, since the reply of `_count` does not say whether it timed out.
    async count(query, run = {}) {
      const [index, body] = await prepare(query, run);
      return (await index.search({ ...body, size: 0 }, run)).total;
    },
    async *ids(query, run = {}) {
      const [index, body] = await prepare(query, run);
      let received = 0;
      for await (const { hits, total } of index.scroll(body, run)) {
        received += hits.length;
        run.onProgress?.(received, total);
        for (const { _id } of hits) {
          run.signal?.throwIfAborted();
          yield _id;
        }
      }
    },
    async inspect(run = {}) {
      const index = await watcher.current(run);
      watcher.warn(index, [], run);
      return index.state;
    },
    close: (closing) => cluster.close(closing?.signal),
  };
}
