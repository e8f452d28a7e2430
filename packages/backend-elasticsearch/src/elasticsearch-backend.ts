import type { Backend, BackendRun, OpenOptions, Plan } from '@harvestql/backend';
import { Cluster } from './connection/cluster.js';
import { abilitiesOf } from './indices/abilities.js';
import { IndexWatcher } from './indices/index-watcher.js';
import { checkOptions, type ElasticsearchOptions } from './options.js';
import { candidatesOf } from './search/candidates.js';
import { countHits, readRecords } from './search/records.js';
import { bodyOf } from './search/search-body.js';
import { countByLookup, recordsByLookup } from './stored-lists/by-lookup.js';
import type { Lookup } from './stored-lists/list-reader.js';
import { listWarnings } from './warnings/list-warnings.js';

/**
 * An index of Elasticsearch 2 or later, or of OpenSearch. It connects at the first query.
 *
 * @example
 * const backend = elasticsearchBackend({ url: 'http://localhost:9200', index: 'patients' });
 * const evaluator = createBackendEvaluator({ backend, plugins: [basicOperators()] });
 */
export function elasticsearchBackend(options: ElasticsearchOptions): Backend {
  const setup = checkOptions(options);
  const cluster = new Cluster(options);
  const watcher = new IndexWatcher(cluster, setup);

  async function open({ signal, query, compilerOptions }: OpenOptions): Promise<BackendRun> {
    const index = await watcher.current(signal);
    const { schema, target, mapping, engine } = index;
    const listReader = index.listReader(compilerOptions);
    const lists = query === undefined ? undefined : await listReader.read(query, signal);
    const compiler = lists?.compiler ?? listReader.plainCompiler;
    const lookupFor = ({ input }: Plan): Lookup | undefined =>
      input === undefined ? undefined : lists?.lookupFor(input);

    return {
      schema,
      target,
      compiler,
      abilities: abilitiesOf(engine, target.writes ?? []),
      details: { mapping, engine },

      records(plan, reading) {
        const [body, options] = [bodyOf(plan), { ...reading, signal }];
        if (plan.recheck) return candidatesOf(index, body, plan.recheck, options);
        const lookup = lookupFor(plan);
        return lookup
          ? recordsByLookup(index, lookup, body, options)
          : readRecords(index, body, options);
      },

      count(plan) {
        const [body, lookup] = [bodyOf(plan), lookupFor(plan)];
        return lookup ? countByLookup(index, lookup, body, signal) : countHits(index, body, signal);
      },

      async countCombinations(base, parts, combinations) {
        const { countCombinations } = await import('./aggregations/count-combinations.js');
        return countCombinations(index, bodyOf(base), parts.map(bodyOf), combinations, signal);
      },

      async countGroups(plan, request) {
        const { countGroups } = await import('./aggregations/count-groups.js');
        return countGroups({ index, fields: compiler.fields, signal }, bodyOf(plan), request);
      },

      async warnings(plan) {
        const ofLists = plan ? await listWarnings(index, plan.query, bodyOf(plan), signal) : [];
        return [...watcher.newWarnings(index), ...ofLists];
      },
    };
  }

  return { name: 'elasticsearch', open, close: ({ signal }) => cluster.close(signal) };
}
