export interface Row {
  readonly cells: string[];
  readonly line: number;
}

export interface Parsed {
  readonly rows: Row[];
  /** The start of a row that the next block goes on with. */
  readonly rest: string;
  readonly nextLine: number;
  /** The first row with a quote out of place. */
  readonly badLine?: number;
}

/** Parses whole lines, the first of which starts a row. */
export type CsvParser = (text: string, delimiter: string, firstLine: number) => Parsed;

interface PapaResult {
  readonly data: string[][];
  readonly errors: readonly { readonly row: number }[];
  readonly meta: { readonly cursor: number };
}

/** Loaded on demand, so that a program that reads no table does not pay for it. */
export async function loadCsvParser(): Promise<CsvParser> {
  const { Parser } = (await import('papaparse')).default;
  return (written, delimiter, firstLine) => {
    const hasQuotes = written.includes('"');
    const text = hasQuotes ? withoutSpaceBeforeQuotes(written, delimiter) : written;
    const parser = new Parser({ delimiter, newline: '\n' });
    const { data, errors, meta }: PapaResult = parser.parse(text, 0, true);
    let nextLine = firstLine;
    const rows = data.map((cells) => {
      const line = nextLine++;
      for (let at = 0; at < cells.length; at++) {
        const cell = cells[at] as string;
        if (hasQuotes && cell.includes('\n')) nextLine += cell.split('\n').length - 1;
        cells[at] = cell.trim();
      }
      return { cells, line };
    });
    const badLine = errors[0] && (rows[errors[0].row]?.line ?? nextLine);
    return { rows, rest: text.slice(meta.cursor), nextLine, badLine };
  };
}

/** The parser takes the quotes of `a, "b, c"` for text. */
function withoutSpaceBeforeQuotes(text: string, delimiter: string): string {
  if (!text.includes(`${delimiter} "`)) return text;
  const separator = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const quotedCell = new RegExp(`(^|[\\n${separator}]) *("[^"]*(?:""[^"]*)*"?)`, 'g');
  return text.replace(quotedCell, '$1$2');
}
