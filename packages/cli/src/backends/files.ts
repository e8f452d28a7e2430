import { basename, resolve } from 'node:path';
import type { Evaluator } from '@harvestql/evaluator';
import { createRecordsEvaluator } from '@harvestql/records';
import { recordsOf } from '../records/open.js';
import { createStatusLine, type StatusLine } from '../records/status-line.js';
import type { Settings } from '../setup/settings.js';
import type { BackendUse, OpenBackend } from './backend.js';
import { warnOfIgnoredFlags } from './ignored-flags.js';

export function openFiles(settings: Settings, use: BackendUse): OpenBackend {
  const { paths = [], maxWork } = settings.options;
  warnOfIgnoredFlags(settings, use, { kind: 'files', description: 'files' });
  const status = createStatusLine();
  const records = recordsOf(settings, { onePass: use.onePass, onNotice: use.onNotice, status });
  const evaluator = createRecordsEvaluator({ ...settings.compilerOptions, records, maxWork });
  return {
    evaluator: process.stdout.isTTY ? clearingBeforeIds(evaluator, status) : evaluator,
    title: paths.map((path) => basename(resolve(path))).join(', '),
  };
}

/** Ids are printed on the terminal that shows the progress. */
function clearingBeforeIds(evaluator: Evaluator, status: StatusLine): Evaluator {
  return {
    ...evaluator,
    async *ids(query, run) {
      for await (const id of evaluator.ids(query, run)) {
        status.clear();
        yield id;
      }
    },
  };
}
