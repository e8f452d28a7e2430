import { createRecordsEvaluator, type RecordsEvaluator } from '@harvestql/records';
import type { Settings } from '../setup/settings.js';
import type { RecordFlags } from './flags.js';
import { recordsOf, type Opening } from './open.js';
import { createStatusLine } from './status-line.js';

/** Does for files what `evaluatorOf` does for a cluster. */
export function recordsEvaluatorOf(
  settings: Settings,
  flags: RecordFlags,
  opening: Omit<Opening, 'status'> = {},
): RecordsEvaluator {
  const status = createStatusLine();
  const records = recordsOf(settings, flags, { ...opening, status });
  const { maxWork } = settings.config;
  const evaluator = createRecordsEvaluator({ ...settings.options, records, maxWork });
  if (!process.stdout.isTTY) return evaluator;
  return {
    ...evaluator,
    // They are printed on the terminal that shows the progress.
    async *ids(query, run) {
      for await (const id of evaluator.ids(query, run)) {
        status.clear();
        yield id;
      }
    },
  };
}
