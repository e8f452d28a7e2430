import { InputError, SetupError } from '@harvestql/core';
import { Cluster } from './cluster.js';
import { borrow, connect, type Connection, type Request } from './connection.js';
import { askVersion } from './detect-engine.js';
import type { Evaluator, EvaluatorOptions, RunOptions } from './evaluator.js';
import { watchIndex } from './index-watcher.js';
import { PAGE_FIELDS, readPage, type Reply } from './page.js';
import { scroll } from './scroll.js';

const OPTIONS =
  'url client index plugins target schema timeZone limits engineLimits clock optimize timeoutMs pageSize username password apiKey ca';

/**
 * Runs queries on a cluster. It connects at the first query.
 *
 * @example
 * const evaluator = createEvaluator({ url, index: 'patients', plugins: [basicOperators()] });
 * for await (const id of evaluator.ids(query)) console.log(id);
 * await evaluator.close();
 */
export function createEvaluator(options: EvaluatorOptions): Evaluator {
  checkOptions(options);
  const { index, timeoutMs = 60_000, pageSize = 5000 } = options;
  const connection = connectionOf(options);
  const cluster = new Cluster(connection, timeoutMs);
  const indexPath = `/${index.split(',').map(encodeURIComponent).join(',')}`;
  const inspect = watchIndex(cluster, indexPath, options);
  const releases = new Set<Promise<void>>();

  async function searchFor(query: unknown, run: RunOptions, paging: object): Promise<Request> {
    const { compiler } = await inspect(run.signal);
    const result = compiler.compile(query);
    if (!result.ok) throw new InputError(result.diagnostics);
    if (result.diagnostics.length > 0) run.onWarnings?.(result.diagnostics);
    // Versions before 7 always count every hit, and the oldest refuse to be asked to.
    const exactTotal = (await countsEveryHit(run.signal)) ? {} : { track_total_hits: true };
    return {
      method: 'POST',
      path: `${indexPath}/_search`,
      querystring: { filter_path: PAGE_FIELDS },
      body: { ...result.output, ...exactTotal, ...paging },
    };
  }

  let totalIsNumber: boolean | undefined;
  async function countsEveryHit(signal?: AbortSignal): Promise<boolean> {
    if (totalIsNumber !== undefined) return totalIsNumber;
    const version = await askVersion(cluster, signal).catch(() => undefined);
    if (!version) return options.target?.name === 'es2';
    return (totalIsNumber = !version.distribution && Number.parseInt(version.number ?? '') < 7);
  }

  function track(release: Promise<void>): void {
    releases.add(release);
    void release.then(() => releases.delete(release));
  }

  return {
    // A search, since the reply of `_count` does not say whether it timed out.
    async count(query, run = {}) {
      const search = await searchFor(query, run, { size: 0 });
      return readPage((await cluster.repeatable(search, run.signal)) as Reply).total;
    },
    async *ids(query, run = {}) {
      const search = await searchFor(query, run, { size: pageSize, sort: ['_doc'] });
      yield* scroll(cluster, search, run, track);
    },
    inspect: (run) => inspect(run?.signal),
    async close() {
      await Promise.all(releases);
      await connection.close();
    },
  };
}

function connectionOf(options: EvaluatorOptions): Connection {
  const { url, client } = options;
  if (client && url === undefined) return borrow(client);
  if (url !== undefined && !client) return connect(url, options);
  throw new SetupError('An evaluator needs either "url" or "client".');
}

function checkOptions(options: EvaluatorOptions): void {
  const stranger = Object.keys(options).find((key) => !OPTIONS.split(' ').includes(key));
  if (stranger) throw new SetupError(`createEvaluator has no option "${stranger}".`);
  const { index, timeoutMs = 1, pageSize = 1 } = options;
  // An empty name would search every index.
  if (typeof index !== 'string' || index.split(',').some((name) => /^\.{0,2}$/.test(name.trim()))) {
    throw new SetupError('"index" must name an index, an alias or a pattern.');
  }
  for (const [name, amount] of Object.entries({ timeoutMs, pageSize })) {
    if (!Number.isInteger(amount) || amount < 1 || amount > 2 ** 30) {
      throw new SetupError(`"${name}" must be a whole number above 0.`);
    }
  }
}
