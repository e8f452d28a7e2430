import { quote } from '@harvestql/core/support';
import type { DateOrder } from '../infer/date-spellings.js';
import { faultAt } from '../reading.js';
import { isNamedAsDate, type Column, type TableContext } from './column.js';

/** Gives nothing if the column's spelled dates are to stay text. */
export function orderOf(
  { name, survey, field }: Column,
  table: TableContext,
): DateOrder | undefined {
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
