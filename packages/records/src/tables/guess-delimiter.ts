import type { Row } from './csv.js';
import { hasOnlyWords, MOST_TITLE_ROWS } from './guess-header.js';

/** The one that is least likely inside a value comes first, and wins a tie. */
const DELIMITERS = ['\t', ';', '|', ','];

/**
 * Tries each delimiter on the start of a table. One scores a point for each row that it splits, and
 * another for each row that has the most common number of cells:
 *
 *     id;note            `;` splits all three rows into two cells, and scores 6.
 *     1;tired, pale      `,` splits only one row, which is no header, and is ruled out.
 *     2;well
 *
 * If none splits a row, the table has one column, and its name decides.
 */
export function guessDelimiter(rowsBy: (delimiter: string) => Row[], fileName: string): string {
  let best = /\.(?:tsv|tab)(?:\.gz)?$/i.test(fileName) ? '\t' : ',';
  let bestScore = 0;
  for (const delimiter of DELIMITERS) {
    const score = scoreOf(rowsBy(delimiter));
    if (score <= bestScore) continue;
    best = delimiter;
    bestScore = score;
  }
  return best;
}

function scoreOf(rows: readonly Row[]): number {
  const split = rows.filter(({ cells }) => cells.length > 1);
  if (!splitsHeader(split, rows)) return 0;
  const rowsByWidth = new Map<number, number>();
  for (const { cells } of split) {
    rowsByWidth.set(cells.length, (rowsByWidth.get(cells.length) ?? 0) + 1);
  }
  return split.length + Math.max(...rowsByWidth.values());
}

/** A delimiter splits the first row or, below a title, a row of words and most of the others. */
function splitsHeader(split: readonly Row[], rows: readonly Row[]): boolean {
  const [firstSplit] = split;
  if (!firstSplit) return false;
  if (firstSplit === rows[0]) return true;
  const rowsFromThere = rows.length - rows.indexOf(firstSplit);
  const splitsMost = split.length > Math.max(1, rowsFromThere * 0.8);
  return splitsMost && split.slice(0, MOST_TITLE_ROWS).some(hasOnlyWords);
}
