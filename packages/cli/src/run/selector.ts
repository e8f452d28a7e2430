import { SetupError } from '@harvestql/core';
import type { Evaluator } from '@harvestql/evaluator';
import { recordsEvaluator } from '../records/records-evaluator.js';
import { evaluatorOf, type ClusterFlags } from '../setup/cluster.js';
import type { Settings } from '../setup/settings.js';

export interface SelectorFlags extends ClusterFlags {
  readonly records?: string;
}

/** What a cluster and a file both offer. */
export type Selector = Pick<Evaluator, 'count' | 'ids' | 'close'>;

/** Opens the cluster or the records that the flags name. */
export function openSelector(
  settings: Settings,
  flags: SelectorFlags,
  isStdinTaken: boolean,
): Selector {
  if (flags.records === undefined) {
    const evaluator = evaluatorOf(settings, flags);
    if (evaluator) return evaluator;
    throw new SetupError('Give --url and --index for a cluster, or --records for a file.');
  }
  if (flags.url ?? flags.index) throw new SetupError('Give --records or a cluster, not both.');
  if (flags.records === '-' && isStdinTaken) {
    throw new SetupError('The query and the records cannot both come from standard input.');
  }
  return recordsEvaluator(flags.records, settings);
}
