import { SetupError, type Diagnostic } from '@harvestql/core';
import { optionsFor } from '@harvestql/options';
import type { RecordSet } from '@harvestql/records';
import { openRecordFiles } from '@harvestql/records/node';
import { printWarning } from '../output/terminal.js';
import type { Settings } from '../setup/settings.js';
import { describeProgress, type StatusLine } from './status-line.js';

interface Opening {
  /** The command reads the records once at most. */
  readonly onePass?: boolean;
  readonly onNotice?: (notice: Diagnostic) => void;
  readonly status: StatusLine;
}

/** The records that the flags or the config name. Notices and progress go to standard error. */
export function recordsOf(settings: Settings, { onePass, onNotice, status }: Opening): RecordSet {
  const { paths, ...reading } = optionsFor('files', settings.options);
  if (!paths) throw new SetupError('Name the files or the folder with --records.');
  if (paths.filter((path) => path === '-').length > 1) {
    throw new SetupError('Standard input can be read only once.');
  }
  const records = openRecordFiles(paths, {
    ...reading,
    mapping: settings.mapping,
    onePass,
    onProgress: (progress) => status.show(() => describeProgress(progress)),
    onNotice(notice) {
      onNotice?.({ severity: 'warning', ...notice, pointer: '' });
      status.clear();
      printWarning(notice.message);
    },
  });
  return clearing(records, status);
}

/** Takes the progress off the terminal before a result or a message may be printed. */
function clearing(records: RecordSet, status: StatusLine): RecordSet {
  return {
    ...records,
    inspect: (options) => records.inspect(options).finally(status.clear),
    async *batches(options) {
      try {
        yield* records.batches(options);
      } finally {
        status.clear();
      }
    },
  };
}
