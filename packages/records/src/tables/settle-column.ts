import type { Field } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { formsOf } from '../forms.js';
import { indexFormatOf, readSpelledDate, type DateOrder } from '../infer/date-spellings.js';
import { NUMBER_LIKE, readSpelledNumber, type DecimalMark } from '../infer/number-spellings.js';
import { Tally } from '../infer/tally.js';
import { faultAt, placeOf, type Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';
import { compactDate, type ColumnSurvey } from './column-survey.js';

export interface Column {
  readonly name: string;
  readonly survey: ColumnSurvey;
  /** From a mapping that was given. */
  readonly field: Field | undefined;
}

/** What a column can learn from the rest of its file. */
export interface TableContext {
  readonly input: RecordInput;
  readonly delimiter: string;
  readonly columns: readonly Column[];
  readonly reading: Reading;
}

export interface SettledColumn {
  readonly tally: Tally;
  /** Gives a cell as a clean file would have it. */
  readonly respell: ((cell: string) => string) | undefined;
}

const ISO_FORMAT = /date(?:_optional_time|OptionalTime)|^(?:strict_)?date$|^yyyy-MM-dd(?:$|\|)/;

/** Decides how a column's numbers and dates are spelled. Throws where the file cannot show it. */
export function settleColumn(column: Column, table: TableContext): SettledColumn {
  const { plain, numbers, dates, compactDates } = column.survey;
  const { firstYear } = table.reading.options;
  noticeUnread(column, table);
  const isCompact = compactDates > 0 && compactDates === plain.numbers && numbers.count === 0;
  if (isCompact && dates.count + plain.dates + plain.texts === 0 && takesIsoDates(column)) {
    const tally = new Tally();
    tally.addDate('yyyy-MM-dd');
    return { tally, respell: (cell) => compactDate(cell) ?? cell };
  }
  const mark = takesNumbers(column) ? markOf(column, table) : undefined;
  const order = takesIsoDates(column) ? orderOf(column, table) : undefined;
  const tally = new Tally()
    .merge(plain)
    .merge(mark ? numbers.under[mark] : numbers.asWritten)
    .merge(order ? dates.under[order] : dates.asWritten);
  function respell(cell: string): string {
    const number = mark && NUMBER_LIKE.test(cell) ? readSpelledNumber(cell, mark) : undefined;
    if (number !== undefined || !order || indexFormatOf(cell)) return number ?? cell;
    return readSpelledDate(cell, firstYear)?.[order] ?? cell;
  }
  return { tally, respell: (mark ?? order) && respell };
}

function takesNumbers({ field }: Column): boolean {
  return !field || field.type === 'number' || formsOf(field)?.number !== undefined;
}

/** A mapping with a format of its own says how the dates are spelled. */
function takesIsoDates({ field }: Column): boolean {
  const date = formsOf(field)?.date ?? field;
  return !date || (date.type === 'date' && (!date.dateFormat || ISO_FORMAT.test(date.dateFormat)));
}

function markOf({ name, survey }: Column, table: TableContext): DecimalMark | undefined {
  const { numbers, plain, hasFraction } = survey;
  const { input, delimiter, columns, reading } = table;
  if (numbers.count === 0) return undefined;
  // Among words, 192.168.100.200 is no number.
  const proved = hasFraction || plain.texts === 0 ? numbers.proved() : [];
  const mark = reading.options.decimal ?? proved[0];
  const stray = proved.find((other) => other !== mark);
  if (stray) {
    const message = `${placeOf(input, numbers.proofs[stray].line ?? 0)}: the column ${quote(name)} is read with a decimal ${mark}, so its values with a decimal ${stray} are text. --decimal chooses the mark.`;
    reading.notify('unread-values', message);
  }
  if (mark) return mark;
  if (numbers.doubtLine === undefined) return plain.texts === 0 ? 'point' : undefined;
  const shown = new Set(
    columns.flatMap((c) => (c.survey.hasFraction ? c.survey.numbers.proved() : [])),
  );
  const hasCommas = numbers.asWritten.texts > 0;
  if (shown.size === 1 && (shown.has('point') || delimiter !== ',')) return [...shown][0];
  if (!hasCommas && !shown.has('comma') && delimiter !== ';') return 'point';
  if (plain.texts > numbers.count + plain.numbers) return undefined;
  const sample = hasCommas ? '1,234' : '1.234';
  const reason = `the column ${quote(name)} has a number like ${sample}, whose mark may start a fraction or part thousands. Give --decimal point or --decimal comma.`;
  throw faultAt(input, numbers.doubtLine, reason);
}

function orderOf({ name, survey, field }: Column, table: TableContext): DateOrder | undefined {
  const { dates, plain, shortYearLine, hasDottedDates } = survey;
  const { input, columns, reading } = table;
  const { dateOrder, firstYear } = reading.options;
  // A column of words or codes may have the odd value that looks like a date.
  const isDates = field?.type === 'date' || dates.count + plain.dates >= plain.texts;
  if (dates.count === 0 || !(isDates || dateOrder || isNamedAsDate(name))) return undefined;
  const fault = (line: number | undefined, reason: string): Error =>
    faultAt(input, line ?? 0, `the column ${quote(name)} has ${reason}`);
  const proved = dates.proved();
  const order = dateOrder ?? proved[0];
  const stray = proved.find((other) => other !== order);
  if (stray) {
    const rival = dateOrder ? '--date-order says' : `line ${dates.proofs[order ?? stray].line} is`;
    throw fault(dates.proofs[stray].line, `a date that is ${stray}, but ${rival} ${order}.`);
  }
  const shown = new Set(columns.flatMap((column) => column.survey.dates.proved()));
  const isPlain = dates.doubtLine === undefined || hasDottedDates;
  const found = order ?? (shown.size === 1 ? [...shown][0] : isPlain ? 'day-first' : undefined);
  if (found === undefined) {
    const reason =
      'dates like 01/02/2003, and none shows whether the day or the month comes first. Give --date-order day-first or --date-order month-first.';
    throw fault(dates.doubtLine, reason);
  }
  if (shortYearLine === undefined || firstYear !== undefined) return found;
  const reason =
    'a year of two digits. Give the earliest year that it may mean, such as --first-year 1930.';
  throw fault(shortYearLine, reason);
}

export function isNamedAsDate(name: string): boolean {
  return (
    /date(?![a-z])|(?<![a-z])(?:date|dob|dod)(?![a-z])/i.test(name) &&
    !/(?:candi|up|vali|man)date/i.test(name)
  );
}

function noticeUnread({ name, survey, field }: Column, { input, reading }: TableContext): void {
  const { dressedLine, serialDays, plain } = survey;
  if (field) return;
  if (dressedLine !== undefined) {
    const message = `${placeOf(input, dressedLine)}: the column ${quote(name)} has numbers with a currency, a percent sign, brackets, a minus at the end or wide digits. They are text, so no comparison with a number finds them. Save them as plain numbers.`;
    reading.notify('unread-values', message);
  }
  if (serialDays === 0 || 2 * serialDays < plain.numbers) return;
  const message = `${input.name}: the column ${quote(name)} seems to hold a spreadsheet's serial numbers of days, and is read as numbers. Format it as dates, and save it again.`;
  reading.notify('unread-values', message);
}
