import { readText } from '../input/text.js';
import { faultAt, Lines, placeOf, type Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';
import { loadCsvParser, type Row } from './csv.js';
import { findLayout, type Layout } from './layout.js';

const SAMPLE_LENGTH = 64 * 1024;
const SAMPLE_LINES = 100;
const LONGEST_ROW = 16 * 1024 * 1024;
const TOTAL = /^(?:grand )?(?:totals?|sum):?$/i;
const QUOTING = 'Inside a quoted value, write a quote twice.';

export async function readLayout(input: RecordInput, reading: Reading): Promise<Layout> {
  const wanted = SAMPLE_LINES + (reading.options.headerLine ?? 0);
  let start = '';
  for await (const block of readText(input, 'table', reading)) {
    start += block;
    if (start.length >= SAMPLE_LENGTH && start.split('\n', wanted).length === wanted) break;
  }
  const sample = `${tidy(start)
    .split('\n', 10 * wanted)
    .join('\n')}\n`;
  return findLayout(input, sample, await loadCsvParser(), reading);
}

/** The rows below the header that hold a record. */
export async function* readRows(
  input: RecordInput,
  layout: Layout,
  reading: Reading,
): AsyncGenerator<Row[], void> {
  const { names } = layout;
  const width = names.findLastIndex((name) => name !== '') + 1;
  const short = new Lines();
  const headers = new Lines();
  let total: Row | undefined;

  function check({ cells, line }: Row): void {
    const isLong = cells.length > names.length && cells.slice(names.length).some(Boolean);
    if (isLong || (cells.length === 1 && width > 2)) {
      const reason = `this row has ${cells.length === 1 ? 'one cell' : `${cells.length} cells`}, and the header on line ${layout.headerLine} has ${names.length}. Quote a value that holds the delimiter, or correct the reading with --delimiter or --header-line.`;
      throw faultAt(input, line, reason);
    }
    if (cells.length < width) short.add(line);
  }

  for await (const parsed of readAllRows(input, layout, reading)) {
    const rows: Row[] = [];
    for (const row of parsed) {
      const { cells, line } = row;
      if (line === layout.headerLine || !cells.some(Boolean)) continue;
      if (width > 1 && cells[0] === names[0] && names.every((name, at) => cells[at] === name)) {
        headers.add(line);
        continue;
      }
      check(row);
      // Only the last row can be one of totals, so a row like it waits for the next.
      if (total) rows.push(total);
      total = isTotal(row) ? row : undefined;
      if (!total) rows.push(row);
    }
    if (rows.length > 0) yield rows;
  }
  const { notify } = reading;
  if (total) notify('skipped-lines', `${placeOf(input, total.line)}: skipped as a row of totals.`);
  if (headers.count) notify('skipped-lines', `${headers.in(input)}: skipped as a repeated header.`);
  if (short.count === 0) return;
  const message = `${short.in(input)}: fewer cells than the header has. The last were taken as empty.`;
  notify('uneven-table', message);
}

function isTotal({ cells }: Row): boolean {
  if (cells.length < 2 || !TOTAL.test(cells[0] as string)) return false;
  return cells.slice(1).every((cell) => !/\p{L}{2}/u.test(cell));
}

async function* readAllRows(
  input: RecordInput,
  { delimiter, headerLine }: Layout,
  reading: Reading,
): AsyncGenerator<Row[], void> {
  const parse = await loadCsvParser();
  let rest = '';
  let line = 1;
  for await (let block of readText(input, 'table', reading)) {
    // A title is not parsed, since it need not follow the rules of quoting.
    for (; line < headerLine && block !== ''; line++) block = block.slice(block.indexOf('\n') + 1);
    const parsed = parse(rest + tidy(block), delimiter, line);
    if (parsed.badLine !== undefined) {
      throw faultAt(input, parsed.badLine, `a quote is out of place. ${QUOTING}`);
    }
    ({ rest, nextLine: line } = parsed);
    if (rest.length > LONGEST_ROW) break;
    yield parsed.rows;
  }
  if (rest !== '') throw faultAt(input, line, `a quote is never closed. ${QUOTING}`);
}

/** macOS saves an accent apart from its letter, and DOS ends a file with a mark. */
function tidy(text: string): string {
  const composed = /[\u0300-\u036f]|[\u1100-\u11ff]|\u3099|\u309a/.test(text)
    ? text.normalize()
    : text;
  return composed.endsWith('\x1a\n') ? `${composed.slice(0, -2)}\n` : composed;
}
