import { SetupError } from '@harvestql/core';
import type { Evaluator } from '@harvestql/evaluator';
import type { Reports } from '@harvestql/reports';
import type { RecordFlags } from '../records/flags.js';
import type { Opening } from '../records/open.js';
import { recordPaths } from '../records/paths.js';
import { evaluatorOf, type ClusterFlags } from '../setup/cluster.js';
import type { Settings } from '../setup/settings.js';

export interface SelectorFlags extends ClusterFlags, RecordFlags {}

/** What a cluster and a file both offer. */
export type Selector = Pick<Evaluator, 'count' | 'ids' | 'inspect' | 'close' | keyof Reports>;

interface Use extends Pick<Opening, 'onePass' | 'onNotice'> {
  readonly isStdinTaken: boolean;
}

/** Opens the cluster or the records that the flags name, or else those of the config. */
export async function openSelector(
  settings: Settings,
  flags: SelectorFlags,
  { isStdinTaken, ...opening }: Use,
): Promise<Selector> {
  if (flags.records && (flags.url ?? flags.index)) {
    throw new SetupError('Give --records or a cluster, not both.');
  }
  const evaluator = flags.records ? undefined : evaluatorOf(settings, flags);
  if (evaluator) return evaluator;
  const paths = recordPaths(settings, flags);
  if (!paths)
    throw new SetupError('Give --url and --index for a cluster, or --records for a file.');
  if (paths.includes('-') && isStdinTaken) {
    throw new SetupError('The query and the records cannot both come from standard input.');
  }
  const { recordsEvaluatorOf } = await import('../records/records-evaluator.js');
  return recordsEvaluatorOf(settings, flags, opening);
}
