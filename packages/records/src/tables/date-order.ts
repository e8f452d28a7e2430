import { quote } from '@harvestql/core/support';
import type { DateOrder } from '../infer/date-spellings.js';
import { errorAt } from '../read/places.js';
import { isNamedLikeDate, type Column, type SurveyedTable } from './column.js';

/**
 * Decides whether a column's dates have the day or the month first. The first of these holds:
 *
 * 1. The option `dateOrder`.
 * 2. The column's own evidence: 13/02/2003 makes 01/02/2003 the first of February.
 * 3. That of the other columns, if it all points one way.
 * 4. Day first, if the dates have dots, or if the order changes none of them.
 *
 * It throws if none holds, or if a date contradicts the first or the second. It gives nothing if
 * the column's dates are to stay text.
 */
export function decideDateOrder(column: Column, table: SurveyedTable): DateOrder | undefined {
  if (!holdsDates(column, table)) return undefined;
  const { dates, firstShortYearLine, hasDottedDates } = column.survey;
  const isDayFirstSafe = hasDottedDates || dates.firstAmbiguousLine === undefined;
  const order =
    ownOrder(column, table) ?? orderOfTable(table) ?? (isDayFirstSafe ? 'day-first' : undefined);
  if (order === undefined) {
    const what =
      'dates like 01/02/2003, and none shows whether the day or the month comes first. Give --date-order day-first or --date-order month-first.';
    throw columnHas(what, dates.firstAmbiguousLine, column, table);
  }
  if (firstShortYearLine !== undefined && table.context.options.firstYear === undefined) {
    const what =
      'a year of two digits. Give the earliest year that it may mean, such as --first-year 1930.';
    throw columnHas(what, firstShortYearLine, column, table);
  }
  return order;
}

/** A column of words or codes may have the odd value that looks like a date. */
function holdsDates({ name, survey, field }: Column, { context }: SurveyedTable): boolean {
  const { dates, plain } = survey;
  if (dates.count === 0) return false;
  const isMostlyDates = dates.count + plain.dates >= plain.texts;
  const isOrderGiven = context.options.dateOrder !== undefined;
  return field?.type === 'date' || isMostlyDates || isOrderGiven || isNamedLikeDate(name);
}

/** The order that the user gave, or else the one that the column shows. */
function ownOrder(column: Column, table: SurveyedTable): DateOrder | undefined {
  const { dates } = column.survey;
  const given = table.context.options.dateOrder;
  const supported = dates.supported();
  const order = given ?? supported[0];
  const contrary = supported.find((other) => other !== order);
  if (order === undefined || contrary === undefined) return order;
  const source = given ? '--date-order says' : `line ${dates.evidence[order].firstLine} is`;
  const what = `a date that is ${contrary}, but ${source} ${order}.`;
  throw columnHas(what, dates.evidence[contrary].firstLine, column, table);
}

function orderOfTable({ columns }: SurveyedTable): DateOrder | undefined {
  const [order, other] = new Set(columns.flatMap(({ survey }) => survey.dates.supported()));
  return other === undefined ? order : undefined;
}

function columnHas(
  what: string,
  line: number | undefined,
  { name }: Column,
  { input }: SurveyedTable,
): Error {
  return errorAt(input, line ?? 0, `the column ${quote(name)} has ${what}`);
}
