import type { Row } from './csv.js';

/** How far down a header is looked for. */
export const MOST_TITLE_ROWS = 30;

const NUMBER_OR_DATE = /^[-+]?\d[\d\s.,:/TZ+-]*$/;

/**
 * Finds the header among the first rows of a table, which may start with a title:
 *
 *     Export of 2024;;       fills only one cell of three, so it is too narrow
 *     id;name;age            the header
 *     1;Ann;54
 *
 * It is the first row that is wide enough, unless a later one is plainly a header, and names the id
 * or every column that has a value. `idNames` are in lower case.
 */
export function guessHeader(rows: readonly Row[], idNames: readonly string[]): Row | undefined {
  const width = Math.max(...rows.map(filledCells));
  const candidates = rows.slice(0, MOST_TITLE_ROWS).filter((row) => filledCells(row) > width / 2);
  const [first] = candidates;
  const complete = candidates.find((row) => namesEveryColumn(row, rows));
  const withId = candidates.find(({ cells }) =>
    cells.some((cell) => idNames.includes(cell.toLowerCase())),
  );
  const isPlainlyHeader = (row: Row): boolean => hasOnlyWords(row) && headsTypedColumn(row, rows);
  // The name of the id is not enough by itself: "ID" may be a value, such as the state of Idaho.
  if (withId && (withId === first || withId === complete || isPlainlyHeader(withId))) return withId;
  return complete && isPlainlyHeader(complete) ? complete : first;
}

export function filledCells({ cells }: Row): number {
  return cells.filter((cell) => cell !== '').length;
}

export function hasOnlyWords({ cells }: Row): boolean {
  return !cells.some((cell) => NUMBER_OR_DATE.test(cell));
}

export function hasOnlyNumbersAndDates({ cells }: Row): boolean {
  return cells.every((cell) => NUMBER_OR_DATE.test(cell));
}

/** The first column need not be named, since it is often the index of a data frame. */
function namesEveryColumn(header: Row, rows: readonly Row[]): boolean {
  return rowsBelow(header, rows).every(({ cells }) =>
    cells.every((cell, column) => column === 0 || !cell || header.cells[column]),
  );
}

/** A word above a column of numbers or dates tells a header from data that is all words. */
function headsTypedColumn(header: Row, rows: readonly Row[]): boolean {
  const [next, ...others] = rowsBelow(header, rows);
  return header.cells.some(
    (name, column) =>
      name !== '' &&
      NUMBER_OR_DATE.test(next?.cells[column] ?? '') &&
      others.every(({ cells }) => !cells[column] || NUMBER_OR_DATE.test(cells[column])),
  );
}

function rowsBelow(row: Row, rows: readonly Row[]): Row[] {
  return rows.slice(rows.indexOf(row) + 1);
}
