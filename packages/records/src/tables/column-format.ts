import { quote } from '@harvestql/core/support';
import { indexFormatOf } from '@harvestql/date-formats';
import { convertCompactDate, convertDate } from '../infer/date-spellings.js';
import { convertNumber, NUMBER_LIKE } from '../infer/number-spellings.js';
import { ValueCounts } from '../infer/value-counts.js';
import type { ColumnSurvey } from './column-survey.js';
import { isNamedLikeCode, type Column, type SurveyedTable } from './column.js';
import { decideDateOrder } from './date-order.js';
import { decideDecimalMark } from './decimal-mark.js';

export interface ColumnFormat {
  /** The kinds of the cells once they are normalised, from which the column's type is inferred. */
  readonly counts: ValueCounts;
  /** Rewrites a cell with a decimal point, or as ISO 8601. Absent if no cell needs it. */
  readonly normalize: ((cell: string) => string) | undefined;
}

/** The formats of a mapping that are sure to read `2024-01-31` as that day. */
const TAKES_ISO_DATES =
  /date(?:_optional_time|OptionalTime)|^(?:strict_)?date$|^yyyy-MM-dd(?:$|\|)/;

/**
 * Decides how a column's numbers and dates are spelled, and throws if the file cannot show it.
 *
 * Take the cells `7`, `1,5`, `1.234` and `n/a`. The survey has counted `7` and `n/a` as plain, and
 * the other two under each decimal mark. `1,5` decides for the comma, so they become `1.5` and
 * `1234`. The column then has three numbers and one text, which `inferFieldMappings` makes a
 * keyword with `as_number`.
 */
export function decideColumnFormat(column: Column, table: SurveyedTable): ColumnFormat {
  const { plain, numbers, dates } = column.survey;
  const { firstYear } = table.context.options;
  warnOfUnreadValues(column, table);
  if (hasOnlyCompactDates(column.survey) && takesIsoDates(column)) {
    const counts = new ValueCounts();
    counts.addDate('yyyy-MM-dd');
    return { counts, normalize: (cell) => convertCompactDate(cell) ?? cell };
  }

  const mark = takesNumbers(column) ? decideDecimalMark(column, table) : undefined;
  const order = takesIsoDates(column) ? decideDateOrder(column, table) : undefined;
  const counts = numbers.counts(mark).merge(plain).merge(dates.counts(order));
  // As numbers, the diagnoses 250.1 and 250.10 would be one.
  if (isNamedLikeCode(column.name)) counts.codeLikeNumbers += counts.nonIntegers;

  function normalize(cell: string): string {
    const number = mark && NUMBER_LIKE.test(cell) ? convertNumber(cell, mark) : undefined;
    if (number !== undefined) return number;
    if (!order || indexFormatOf(cell) !== undefined) return cell;
    return convertDate(cell, firstYear)?.[order] ?? cell;
  }
  const changesCells = (mark !== undefined && numbers.needsConverting) || order !== undefined;
  return { counts, normalize: changesCells ? normalize : undefined };
}

function hasOnlyCompactDates({ compactDates, plain, numbers, dates }: ColumnSurvey): boolean {
  const otherCells = numbers.count + dates.count + plain.dates + plain.texts;
  return compactDates > 0 && compactDates === plain.numbers && otherCells === 0;
}

function takesNumbers({ field }: Column): boolean {
  return !field || field.type === 'number' || field.asNumber !== undefined;
}

/** If the user's mapping has another format, that says how the dates are spelled. */
function takesIsoDates({ field }: Column): boolean {
  if (!field) return true;
  const { type, dateFormat } = field.asDate ?? field;
  return type === 'date' && (!dateFormat || TAKES_ISO_DATES.test(dateFormat));
}

/** Warns of what a spreadsheet does to values, and cannot be undone here. */
function warnOfUnreadValues({ name, survey, field }: Column, table: SurveyedTable): void {
  const { decoratedNumbers, roundedCodes, serialDays, plain, numbers } = survey;
  const { input, context } = table;
  const warn = (place: string, what: string): void =>
    context.notify('unread-values', `${place}: the column ${quote(name)} ${what}`);
  if (roundedCodes.count > 0 && roundedCodes.count === numbers.count) {
    warn(
      roundedCodes.describe(input),
      'has codes that a spreadsheet has rounded, like 1.0821E+15. Their digits are lost: export them again, as text.',
    );
  }
  // The other warnings question the inferred type, which a mapping replaces.
  if (field) return;
  const allNumbers = decoratedNumbers.count + plain.numbers + numbers.count;
  const otherTexts = plain.texts - decoratedNumbers.count;
  if (decoratedNumbers.count > 0 && allNumbers >= otherTexts) {
    warn(
      decoratedNumbers.describe(input),
      'has numbers with a currency, a percent sign, brackets, a minus at the end or wide digits. They are read as text: save them as plain numbers.',
    );
  }
  if (serialDays > 0 && serialDays >= plain.numbers / 2) {
    warn(
      input.name,
      "seems to hold a spreadsheet's serial numbers of days, and is read as numbers. Format it as dates, and save it again.",
    );
  }
}
