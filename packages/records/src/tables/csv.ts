export interface Row {
  readonly cells: string[];
  readonly line: number;
}

export interface Parsed {
  readonly rows: Row[];
  /** A row whose quoted cell runs past the end of the text. The next block goes on with it. */
  readonly unfinishedRow: string;
  readonly nextLine: number;
  /** The line of the first row with a quote out of place. */
  readonly misquotedLine?: number;
}

/** Parses whole lines, the first of which starts a row. */
export type CsvParser = (text: string, delimiter: string, firstLine: number) => Parsed;

interface PapaResult {
  readonly data: string[][];
  readonly errors: readonly { readonly row: number }[];
  readonly meta: { readonly cursor: number };
}

/** Papa Parse is imported here, so that a program that reads no table does not load it. */
export async function loadCsvParser(): Promise<CsvParser> {
  const { Parser } = (await import('papaparse')).default;
  return (written, delimiter, firstLine) => {
    const hasQuotes = written.includes('"');
    const text = hasQuotes ? withoutSpaceBeforeQuotes(written, delimiter) : written;
    const parser = new Parser({ delimiter, newline: '\n' });
    const leavesLastRow = true;
    const { data, errors, meta }: PapaResult = parser.parse(text, 0, leavesLastRow);
    let nextLine = firstLine;
    const rows = data.map((cells) => {
      const line = nextLine++;
      for (let index = 0; index < cells.length; index++) {
        const cell = cells[index] as string;
        // A quoted cell may span several lines.
        if (hasQuotes && cell.includes('\n')) nextLine += cell.split('\n').length - 1;
        cells[index] = cell.trim();
      }
      return { cells, line };
    });
    const misquotedLine = errors[0] && (rows[errors[0].row]?.line ?? nextLine);
    return { rows, unfinishedRow: text.slice(meta.cursor), nextLine, misquotedLine };
  };
}

/** Rewrites `a, "b, c"` as `a,"b, c"`. After a space, the parser would take the quotes for text. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(`${delimiter} "`)) return text;
  const separator = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const quotedCell = new RegExp(`(^|[\\n${separator}]) *("[^"]*(?:""[^"]*)*"?)`, 'g');
  return text.replace(quotedCell, '$1$2');
}
