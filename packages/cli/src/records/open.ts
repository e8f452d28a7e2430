import { SetupError } from '@harvestql/core';
import type { Notice, ReadingOptions, RecordSet } from '@harvestql/records';
import { openRecordFiles } from '@harvestql/records/node';
import { errorPaint, printable } from '../output/terminal.js';
import type { Settings } from '../setup/settings.js';
import type { RecordFlags } from './flags.js';
import { recordPaths } from './paths.js';
import { createStatusLine, describeProgress, type StatusLine } from './status-line.js';

export interface Opening {
  /** The command reads the records once at most. */
  readonly onePass?: boolean;
  readonly onNotice?: (notice: Notice) => void;
  readonly status?: StatusLine;
}

/** The records that the flags or the config name. Notices and progress go to standard error. */
export function recordsOf(
  settings: Settings,
  flags: RecordFlags,
  { onePass, onNotice, status = createStatusLine() }: Opening = {},
): RecordSet {
  const paths = recordPaths(settings, flags);
  if (!paths) throw new SetupError('Name the files or the folder with --records.');
  if (paths.filter((path) => path === '-').length > 1) {
    throw new SetupError('Standard input can be read only once.');
  }
  const saved = settings.config.records ?? {};
  const records = openRecordFiles(paths, {
    ...({
      idField: flags.idField ?? saved.idField,
      mainTable: flags.mainTable ?? saved.mainTable,
      linkField: flags.linkField ?? saved.linkField,
      delimiter: flags.delimiter ?? saved.delimiter,
      encoding: flags.encoding ?? saved.encoding,
      headerLine: flags.headerLine ?? saved.headerLine,
      decimal: flags.decimal ?? saved.decimal,
      dateOrder: flags.dateOrder ?? saved.dateOrder,
      firstYear: flags.firstYear ?? saved.firstYear,
    } satisfies Record<keyof ReadingOptions, unknown>),
    mapping: settings.mapping,
    onePass,
    onProgress: (progress) => status.show(() => describeProgress(progress)),
    onNotice(notice) {
      onNotice?.(notice);
      status.clear();
      process.stderr.write(
        `${errorPaint()(['yellow', 'bold'], 'warning')}: ${printable(notice.message)}\n`,
      );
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
