import { SetupError } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { faultAt, type Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';
import type { CsvParser, Row } from './csv.js';

export interface Layout {
  readonly delimiter: string;
  readonly headerLine: number;
  /** One for each cell of the header, and `""` where that is empty. */
  readonly names: readonly string[];
}

/** The one that is least likely inside a value comes first, and wins a tie. */
const DELIMITERS = ['\t', ';', '|', ','];
const MOST_TITLE_ROWS = 30;
const VALUE = /^[-+]?\d[\d\s.,:/TZ+-]*$/;

/** Finds the delimiter and the header from the start of a table. */
export function findLayout(
  input: RecordInput,
  start: string,
  parse: CsvParser,
  reading: Reading,
): Layout {
  const { options } = reading;
  const declared = /^"?sep=(.)"?\n/i.exec(start)?.[1];
  const firstLine = options.headerLine ?? (declared === undefined ? 1 : 2);
  const text = withoutLines(start, firstLine - 1);
  const rowsBy = (delimiter: string): Row[] =>
    parse(withoutStrayQuotes(text, delimiter, parse), delimiter, firstLine).rows.filter(
      (row) => filled(row) > 0,
    );
  const delimiter = options.delimiter ?? declared ?? likeliestDelimiter(rowsBy, input);
  const rows = rowsBy(delimiter);
  const keys = [options.idField ?? 'id', options.linkField].map((key) => key?.toLowerCase());
  const header = options.headerLine === undefined ? likeliestHeader(rows, keys) : rows[0];
  if (!header) {
    if (text.includes('"')) throw faultAt(input, firstLine, 'a quote is never closed.');
    throw new SetupError(`${input.name} is empty. A table without rows still needs its header.`);
  }
  if (header !== rows[0]) {
    const message = `${input.name}: line ${header.line} was taken for the header, and what is above it was skipped. --header-line names another.`;
    reading.notify('skipped-lines', message);
  } else if (options.headerLine === undefined && header.cells.every((cell) => VALUE.test(cell))) {
    const reason =
      'this holds values, and no names of columns. Add a header, or insist with --header-line.';
    throw faultAt(input, header.line, reason);
  }
  return { delimiter, headerLine: header.line, names: namesOf(header, input, reading) };
}

function withoutLines(text: string, amount: number): string {
  return amount === 0 ? text : text.split('\n').slice(amount).join('\n');
}

/** One in a title would swallow the header. One in a row is reported when that is read. */
function withoutStrayQuotes(text: string, delimiter: string, parse: CsvParser): string {
  const lines = text.split('\n');
  const top = lines.slice(0, MOST_TITLE_ROWS);
  for (let tries = 0; tries < top.length; tries++) {
    const { badLine: at = Infinity } = parse(lines.join('\n'), delimiter, 0);
    if (at >= top.length) break;
    lines[at] = (top[at] as string).replaceAll('"', '');
  }
  return lines.join('\n');
}

function filled({ cells }: Row): number {
  return cells.filter((cell) => cell !== '').length;
}

/** The one that cuts the most rows into the same number of cells. */
function likeliestDelimiter(rowsBy: (delimiter: string) => Row[], { name }: RecordInput): string {
  let best = /\.(?:tsv|tab)(?:\.gz)?$/i.test(name) ? '\t' : ',';
  let bestScore = 0;
  for (const delimiter of DELIMITERS) {
    const rows = rowsBy(delimiter);
    const cut = rows.filter(({ cells }) => cells.length > 1);
    // A mark that is in values only, and in no row that could be a header, is no delimiter.
    if (!cut[0] || (cut[0] !== rows[0] && !couldBeHeader(cut, rows))) continue;
    const counts = new Map<number, number>();
    for (const { cells } of cut) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
    const score = cut.length + Math.max(...counts.values());
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

function couldBeHeader(cut: readonly Row[], rows: readonly Row[]): boolean {
  const below = rows.length - rows.indexOf(cut[0] as Row);
  return cut.length > Math.max(1, below * 0.8) && cut.slice(0, MOST_TITLE_ROWS).some(isAllWords);
}

function isAllWords({ cells }: Row): boolean {
  return !cells.some((cell) => VALUE.test(cell));
}

/** A row that names the id, or else the first that names every column with a value. */
function likeliestHeader(rows: readonly Row[], keys: readonly unknown[]): Row | undefined {
  const top = rows.slice(0, MOST_TITLE_ROWS);
  const width = Math.max(...rows.map(filled));
  const isWide = (row: Row): boolean => filled(row) > width / 2;
  const hasKey = ({ cells }: Row): boolean => cells.some((c) => keys.includes(c.toLowerCase()));
  // The first column is often an index without a name.
  const namesAll = ({ cells }: Row, at: number): boolean =>
    rows.slice(at + 1).every((row) => row.cells.every((cell, i) => i === 0 || !cell || cells[i]));
  const wide = top.find(isWide);
  const full = top.find((row, at) => isWide(row) && namesAll(row, at));
  const keyed = top.find((row) => isWide(row) && hasKey(row));
  const standsOut = (row: Row): boolean => isAllWords(row) && isAboveValues(row, rows);
  // "ID" may as well be a value, such as a state.
  if (keyed && (keyed === wide || keyed === full || standsOut(keyed))) return keyed;
  return full && (full === wide || standsOut(full)) ? full : wide;
}

/** Tells a header from a row of data that happens to hold only words. */
function isAboveValues(header: Row, rows: readonly Row[]): boolean {
  const [next, ...others] = rows.slice(rows.indexOf(header) + 1);
  const isTyped = (name: string, at: number): boolean =>
    name !== '' &&
    VALUE.test(next?.cells[at] ?? '') &&
    others.every(({ cells }) => !cells[at] || VALUE.test(cells[at]));
  return header.cells.some(isTyped);
}

function namesOf({ cells, line }: Row, input: RecordInput, reading: Reading): string[] {
  const names = cells.map((cell) => fieldName(cell, input, reading));
  const repeated = names.find((name, at) => name !== '' && names.indexOf(name) < at);
  if (repeated === undefined) return names;
  const reason = `two columns are named ${quote(repeated)}. Rename one, or name another header with --header-line.`;
  throw faultAt(input, line, reason);
}

/** A name that a query and an index both take. */
export function fieldName(written: string, input: RecordInput, { notify }: Reading): string {
  const name = written
    .replace(/\s+/g, ' ')
    .replace(/[*^]/g, '_')
    .split('.')
    .filter((part) => part.trim() !== '')
    .map((part) => (part === '__proto__' ? 'proto' : part))
    .join('.');
  if (name !== written && name !== '') {
    const message = `${input.name}: ${quote(written)} cannot be the name of a field, so it is ${quote(name)} in queries.`;
    notify('renamed-column', message);
  }
  return name;
}
