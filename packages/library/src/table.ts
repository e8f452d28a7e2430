import { decodeText } from '@harvestql/core/reading';
import Papa from 'papaparse';
import { FileFault } from './file-fault.js';

export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

const DELIMITERS = [',', '\t', ';', '|'];
const MOST_TITLE_LINES = 30;

/** Text that is not Unicode is read as Windows-1252: mostly only a label shows the difference. */
export function decodeLeniently(bytes: Uint8Array): { text: string; isGuess: boolean } {
  const tidy = (text: string): string => text.replace(/\r\n?/g, '\n').replaceAll('\x1a', '');
  try {
    return { text: tidy(decodeText(bytes)), isGuess: false };
  } catch {
    if (bytes.includes(0))
      throw new FileFault('It is not a text file.', undefined, 'Save it as CSV.');
    return {
      text: tidy(new TextDecoder('windows-1252').decode(bytes, { stream: true })),
      isGuess: true,
    };
  }
}

/** `Concept ID` and `concept_id` are one name. */
export function columnName(cell: string): string {
  return cell
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');
}

/** The first of the top lines that is a header, with whichever delimiter makes it one. */
export function findHeader(
  text: string,
  isHeader: (names: readonly string[]) => boolean,
): { names: string[]; line: number; delimiter: string } | undefined {
  const lines = text.split('\n', MOST_TITLE_LINES);
  const declared = /^"?sep=(.)"?$/i.exec(lines[0] ?? '')?.[1];
  for (const [index, line] of lines.entries()) {
    const readings = (declared ? [declared] : DELIMITERS).map((delimiter) => {
      const [cells = []] = Papa.parse<string[]>(line, { delimiter }).data;
      return { names: cells.map(columnName), line: index + 1, delimiter };
    });
    const [widest] = readings.sort((a, b) => b.names.length - a.names.length);
    if (widest && isHeader(widest.names)) return widest;
  }
  return undefined;
}

/** Hands over each row below a line that has anything in it. */
export function eachRow(
  text: string,
  delimiter: string,
  after: number,
  take: (row: Row) => void,
): void {
  let start = 0;
  for (let skipped = 0; skipped < after; skipped++)
    start = text.indexOf('\n', start) + 1 || text.length;
  let line = after + 1;
  Papa.parse<string[]>(text.slice(start), {
    delimiter,
    newline: '\n',
    step({ data: cells, errors }) {
      if (errors.length > 0) throw new FileFault('A quote is out of place, or never closed.', line);
      if (cells.some((cell) => cell.trim() !== '')) take({ cells, line });
      for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
      line++;
    },
  });
}
