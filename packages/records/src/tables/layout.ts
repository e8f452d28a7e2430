import { SetupError } from '@harvestql/core';
import type { ReadContext } from '../read/context.js';
import { errorAt } from '../read/places.js';
import type { RecordInput } from '../record-set.js';
import type { CsvParser, Row } from './csv.js';
import { columnNames } from './field-names.js';
import { guessDelimiter } from './guess-delimiter.js';
import {
  filledCells,
  guessHeader,
  hasOnlyNumbersAndDates,
  MOST_TITLE_ROWS,
} from './guess-header.js';

export interface Layout {
  readonly delimiter: string;
  readonly headerLine: number;
  /** One for each cell of the header, and `""` where that is empty. */
  readonly names: readonly string[];
}

/** Excel names the delimiter in a first line such as `sep=;`. */
const SEP_LINE = /^"?sep=(.)"?\n/i;

/** Finds the delimiter and the header from the start of a table, unless the options give them. */
export function findLayout(
  input: RecordInput,
  sample: string,
  parse: CsvParser,
  context: ReadContext,
): Layout {
  const { options } = context;
  const declaredDelimiter = SEP_LINE.exec(sample)?.[1];
  const firstLine = options.headerLine ?? (declaredDelimiter === undefined ? 1 : 2);
  const text = sample
    .split('\n')
    .slice(firstLine - 1)
    .join('\n');

  function rowsBy(delimiter: string): Row[] {
    const { rows } = parse(withoutStrayQuotes(text, delimiter, parse), delimiter, firstLine);
    return rows.filter((row) => filledCells(row) > 0);
  }

  const delimiter = options.delimiter ?? declaredDelimiter ?? guessDelimiter(rowsBy, input.name);
  const rows = rowsBy(delimiter);
  const idNames = [options.idField ?? 'id', options.linkField].flatMap(
    (name) => name?.toLowerCase() ?? [],
  );
  const isGuessed = options.headerLine === undefined;
  const header = isGuessed ? guessHeader(rows, idNames) : rows[0];
  if (!header) {
    if (text.includes('"')) throw errorAt(input, firstLine, 'a quote is never closed.');
    throw new SetupError(`${input.name} is empty. A table without rows still needs its header.`);
  }
  if (header !== rows[0]) {
    const message = `${input.name}: line ${header.line} was taken for the header, and what is above it was skipped. --header-line names another.`;
    context.notify('skipped-lines', message);
  } else if (isGuessed && hasOnlyNumbersAndDates(header)) {
    const reason =
      'this holds values, and no names of columns. Add a header, or insist with --header-line.';
    throw errorAt(input, header.line, reason);
  }
  return { delimiter, headerLine: header.line, names: columnNames(header, input, context) };
}

/**
 * A stray quote in a title would swallow the header, so the first lines that have one lose their
 * quotes. If such a line turns out to be data, the error is reported when the rows are read.
 */
function withoutStrayQuotes(text: string, delimiter: string, parse: CsvParser): string {
  const lines = text.split('\n');
  const titleLines = Math.min(lines.length, MOST_TITLE_ROWS);
  for (let attempt = 0; attempt < titleLines; attempt++) {
    // With lines counted from 0, a line's number is its index.
    const { misquotedLine } = parse(lines.join('\n'), delimiter, 0);
    if (misquotedLine === undefined || misquotedLine >= titleLines) break;
    lines[misquotedLine] = (lines[misquotedLine] as string).replaceAll('"', '');
  }
  return lines.join('\n');
}
