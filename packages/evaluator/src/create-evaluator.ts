import { createReports } from '@harvestql/reports';
import { byLookup, type Selects } from './by-lookup.js';
import { Cluster } from './cluster.js';
import type { CurrentIndex } from './current-index.js';
import type { Evaluator, EvaluatorOptions, RunOptions } from './evaluator.js';
import { IndexWatcher } from './index-watcher.js';
import { listWarnings } from './list-warnings.js';
import { checkOptions } from './options.js';
import { prepare, Selection } from './selection.js';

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

  async function select(query: unknown, run: RunOptions): Promise<Selects> {
    const current = await watcher.current(run);
    const lists = await current.readLists(query, run.signal);
    const index = current.withLists(lists);
    const selection = new Selection(index, prepare(index, query), { maxWork: setup.maxWork });
    await warn(index, selection, run);
    return lists ? byLookup(current, query, lists, selection) : selection;
  }

  async function warn(index: CurrentIndex, selection: Selection, run: RunOptions): Promise<void> {
    const { prepared, body, warnings } = selection;
    const ofLists = run.onWarnings ? await listWarnings(index, prepared, body, run.signal) : [];
    watcher.warn(index, [...warnings, ...ofLists], run);
  }

  return {
    ...createReports(async (run, query) => {
      const { reportSource } = await import('./report-source.js');
      const current = await watcher.current(run);
      const index = current.withLists(await current.readLists(query, run.signal));
      const parts = { maxWork: setup.maxWork, warn: (each: Selection) => warn(index, each, run) };
      return reportSource(index, run, parts);
    }),
    count: async (query, run = {}) => (await select(query, run)).count(run),
    async *ids(query, run = {}) {
      for await (const members of (await select(query, run)).members(run)) {
        for (const { _id } of members) {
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
