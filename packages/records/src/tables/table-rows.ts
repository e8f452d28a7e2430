import { readText } from '../input/text.js';
import type { ReadContext } from '../read/context.js';
import { errorAt, LineList, placeOf } from '../read/places.js';
import type { RecordInput } from '../record-set.js';
import { loadCsvParser, type Row } from './csv.js';
import { findLayout, type Layout } from './layout.js';

/** The layout is found from at least so many characters and lines, if the file has them. */
const SAMPLE_LENGTH = 64 * 1024;
const SAMPLE_LINES = 100;
/** A longer row is taken for a quote that was left open. */
const LONGEST_ROW = 16 * 1024 * 1024;
const TOTAL = /^(?:grand )?(?:totals?|sum):?$/i;
const QUOTING_HINT = 'Inside a quoted value, write a quote twice.';
/** Accents, Korean letters and Japanese voicing marks that stand apart from their base. */
const DECOMPOSED = /[\u0300-\u036f]|[\u1100-\u11ff]|\u3099|\u309a/;
const DOS_END_OF_FILE = '\x1a\n';

export async function readLayout(input: RecordInput, context: ReadContext): Promise<Layout> {
  const fewestLines = SAMPLE_LINES + (context.options.headerLine ?? 0);
  const mostLines = 10 * fewestLines;
  let start = '';
  for await (const block of readText(input, 'table', context)) {
    start += block;
    if (start.length < SAMPLE_LENGTH) continue;
    if (start.split('\n', fewestLines).length === fewestLines) break;
  }
  const lines = normalizeText(start).split('\n', mostLines);
  return findLayout(input, `${lines.join('\n')}\n`, await loadCsvParser(), context);
}

/** The rows of data, in batches. Headers, empty rows and a last row of totals are left out. */
export async function* readRows(
  input: RecordInput,
  layout: Layout,
  context: ReadContext,
): AsyncGenerator<Row[], void> {
  const { names, headerLine } = layout;
  const namedWidth = names.findLastIndex((name) => name !== '') + 1;
  const shortRows = new LineList();
  const repeatedHeaders = new LineList();
  /** Only the last row can be one of totals, so a row that looks like it waits for the next. */
  let possibleTotals: Row | undefined;

  function repeatsHeader({ cells }: Row): boolean {
    if (namedWidth <= 1 || cells[0] !== names[0]) return false;
    return names.every((name, index) => cells[index] === name);
  }

  function checkWidth({ cells, line }: Row): void {
    const hasExtraValues = cells.length > names.length && cells.slice(names.length).some(Boolean);
    const lacksDelimiter = cells.length === 1 && namedWidth > 2;
    if (hasExtraValues || lacksDelimiter) {
      const reason = `this row has ${cells.length === 1 ? 'one cell' : `${cells.length} cells`}, and the header on line ${headerLine} has ${names.length}. Quote a value that holds the delimiter, or correct the reading with --delimiter or --header-line.`;
      throw errorAt(input, line, reason);
    }
    if (cells.length < namedWidth) shortRows.add(line);
  }

  for await (const parsed of parseFromHeader(input, layout, context)) {
    const rows: Row[] = [];
    for (const row of parsed) {
      if (row.line === headerLine || !row.cells.some(Boolean)) continue;
      if (repeatsHeader(row)) {
        repeatedHeaders.add(row.line);
        continue;
      }
      checkWidth(row);
      if (possibleTotals) rows.push(possibleTotals);
      possibleTotals = looksLikeTotals(row) ? row : undefined;
      if (!possibleTotals) rows.push(row);
    }
    if (rows.length > 0) yield rows;
  }

  const { notify } = context;
  if (possibleTotals) {
    notify('skipped-lines', `${placeOf(input, possibleTotals.line)}: skipped as a row of totals.`);
  }
  if (repeatedHeaders.count > 0) {
    notify('skipped-lines', `${repeatedHeaders.describe(input)}: skipped as a repeated header.`);
  }
  if (shortRows.count > 0) {
    const message = `${shortRows.describe(input)}: fewer cells than the header has. The last were taken as empty.`;
    notify('uneven-table', message);
  }
}

/** "Total" or the like, and then no word. */
function looksLikeTotals({ cells }: Row): boolean {
  if (cells.length < 2 || !TOTAL.test(cells[0] as string)) return false;
  return cells.slice(1).every((cell) => !/\p{L}{2}/u.test(cell));
}

async function* parseFromHeader(
  input: RecordInput,
  { delimiter, headerLine }: Layout,
  context: ReadContext,
): AsyncGenerator<Row[], void> {
  const parse = await loadCsvParser();
  let unfinishedRow = '';
  let line = 1;
  for await (let block of readText(input, 'table', context)) {
    // A title is not parsed, since it need not follow the rules of quoting.
    while (line < headerLine && block !== '') {
      block = block.slice(block.indexOf('\n') + 1);
      line++;
    }
    const parsed = parse(unfinishedRow + normalizeText(block), delimiter, line);
    if (parsed.misquotedLine !== undefined) {
      throw errorAt(input, parsed.misquotedLine, `a quote is out of place. ${QUOTING_HINT}`);
    }
    unfinishedRow = parsed.unfinishedRow;
    line = parsed.nextLine;
    if (unfinishedRow.length > LONGEST_ROW) break;
    yield parsed.rows;
  }
  if (unfinishedRow !== '') throw errorAt(input, line, `a quote is never closed. ${QUOTING_HINT}`);
}

/** macOS saves an accent apart from its letter, and DOS ends a file with Ctrl-Z. */
function normalizeText(text: string): string {
  const composed = DECOMPOSED.test(text) ? text.normalize() : text;
  if (!composed.endsWith(DOS_END_OF_FILE)) return composed;
  return `${composed.slice(0, -DOS_END_OF_FILE.length)}\n`;
}
