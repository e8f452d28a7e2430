import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ReadingOptions } from '@harvestql/records';

export interface RecordFlags extends ReadingOptions {
  readonly records?: readonly string[];
}

const DELIMITER_NAMES = new Map(
  Object.entries({ tab: '\t', '\\t': '\t', comma: ',', semicolon: ';', pipe: '|', space: ' ' }),
);

export function withRecordFlags(command: Command): Command {
  const choice = (flags: string, summary: string, ...choices: string[]): Option =>
    new Option(flags, summary).choices(choices);
  return command
    .option(
      '--records <path>',
      'a CSV, TSV, JSON or NDJSON file, or a folder; - reads stdin (repeatable)',
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option('--id-field <name>', "where a record's id is (default: _id, else id)")
    .option('--main-table <name>', 'the table with a line for each record; the others become rows')
    .option('--link-field <name>', "the other tables' column with that id (default: the id field)")
    .addOption(
      choice('--date-order <order>', 'for dates like 01/02/2003', 'day-first', 'month-first'),
    )
    .option('--first-year <year>', 'the earliest year that two digits may mean', toWholeNumber)
    .addOption(choice('--decimal <mark>', 'for numbers like 1,234', 'point', 'comma'))
    .option(
      '--delimiter <character>',
      'between cells, or "tab"',
      (name: string) => DELIMITER_NAMES.get(name) ?? name,
    )
    .option('--encoding <name>', 'a code page, such as windows-1251')
    .option('--header-line <number>', 'the line that names the columns', toWholeNumber);
}

function toWholeNumber(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It takes a whole number.');
}
