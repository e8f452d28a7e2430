import { SetupError, type FieldSchema, type Target } from '@harvestql/core';
import { checkOptionNames } from '@harvestql/core/support';
import { combineMappings, schemaFromMapping, type EngineLimits } from '@harvestql/query-dsl';
import { es7 } from '@harvestql/target-es7';
import { checkAmount, CLUSTER_OPTIONS, type ClusterOptions } from './connection/cluster.js';
import type { ByIndex } from './indices/index-metadata.js';
import { splitNames } from './indices/index-names.js';
import { isRunnable, notRunnable } from './indices/targets.js';

export interface ElasticsearchOptions extends ClusterOptions {
  /** An index, an alias, a pattern, or several with commas between. */
  readonly index: string;
  /** Found from the cluster if left out. */
  readonly target?: Target<object>;
  /** For the target that is found from the cluster. */
  readonly engineLimits?: Partial<EngineLimits>;
  /** In place of the cluster's own. The engine and the settings of the index still count. */
  readonly mapping?: object;
  /** Taken as it is. With neither this nor `mapping`, the cluster is asked before each query. */
  readonly schema?: FieldSchema;
  /** Ids in each page. 5,000 by default, and never more than the index allows. */
  readonly pageSize?: number;
}

export interface Setup extends Pick<ElasticsearchOptions, 'target' | 'engineLimits' | 'schema'> {
  readonly names: readonly string[];
  readonly pageSize: number;
  readonly mapping: ByIndex | undefined;
}

export const ELASTICSEARCH_OPTIONS: readonly string[] = [
  ...CLUSTER_OPTIONS,
  'index',
  'target',
  'engineLimits',
  'mapping',
  'schema',
  'pageSize',
];

/** A bad set-up throws here, not at the first query. */
export function checkOptions(options: ElasticsearchOptions): Setup {
  checkOptionNames('elasticsearchBackend', options, ELASTICSEARCH_OPTIONS);
  const { index, pageSize = 5000, target, engineLimits, schema } = options;
  if (target && !isRunnable(target)) throw notRunnable(target.name);
  // The target is chosen at the first query, but any of them checks its limits alike.
  if (!target) es7({ engineLimits });
  return {
    names: splitNames(index),
    pageSize: checkAmount('pageSize', pageSize),
    target,
    engineLimits,
    schema,
    mapping: checkMapping(options),
  };
}

function checkMapping({ mapping, schema }: ElasticsearchOptions): ByIndex | undefined {
  if (mapping === undefined) return undefined;
  if (schema) throw new SetupError('Give "mapping" or "schema", not both.');
  schemaFromMapping(mapping);
  return combineMappings([{ name: 'the mapping', content: mapping }]);
}
