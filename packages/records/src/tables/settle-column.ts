import { quote } from '@harvestql/core/support';
import { convertCompactDate, indexFormatOf, convertDate } from '../infer/date-spellings.js';
import { NUMBER_LIKE, readSpelledNumber } from '../infer/number-spellings.js';
import { Tally } from '../infer/tally.js';
import { isNamedAsCode, type Column, type TableContext } from './column.js';
import { orderOf } from './date-order.js';
import { markOf } from './decimal-mark.js';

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
    return { tally, respell: (cell) => convertCompactDate(cell) ?? cell };
  }
  const mark = takesNumbers(column) ? markOf(column, table) : undefined;
  const order = takesIsoDates(column) ? orderOf(column, table) : undefined;
  const tally = numbers.tally(mark).merge(plain).merge(dates.tally(order));
  // As numbers, the diagnoses 250.1 and 250.10 would be one.
  if (isNamedAsCode(column.name)) tally.padded += tally.decimals;
  function respell(cell: string): string {
    const number = mark && NUMBER_LIKE.test(cell) ? readSpelledNumber(cell, mark) : undefined;
    if (number !== undefined || !order || indexFormatOf(cell)) return number ?? cell;
    return convertDate(cell, firstYear)?.[order] ?? cell;
  }
  return { tally, respell: (mark && numbers.isRespelled) || order ? respell : undefined };
}

function takesNumbers({ field }: Column): boolean {
  return !field || field.type === 'number' || field.asNumber !== undefined;
}

/** A mapping with a format of its own says how the dates are spelled. */
function takesIsoDates({ field }: Column): boolean {
  const date = field?.asDate ?? field;
  return !date || (date.type === 'date' && (!date.dateFormat || ISO_FORMAT.test(date.dateFormat)));
}

function noticeUnread({ name, survey, field }: Column, { input, reading }: TableContext): void {
  const { dressed, rounded, serialDays, plain, numbers } = survey;
  const notify = (place: string, what: string): void =>
    reading.notify('unread-values', `${place}: the column ${quote(name)} ${what}`);
  if (rounded.count > 0 && rounded.count === numbers.count) {
    notify(
      rounded.in(input),
      'has codes that a spreadsheet has rounded, like 1.0821E+15. Their digits are lost: export them again, as text.',
    );
  }
  if (field) return;
  if (dressed.count > 0 && 2 * dressed.count + plain.numbers + numbers.count >= plain.texts) {
    notify(
      dressed.in(input),
      'has numbers with a currency, a percent sign, brackets, a minus at the end or wide digits. They are read as text: save them as plain numbers.',
    );
  }
  if (serialDays > 0 && 2 * serialDays >= plain.numbers) {
    notify(
      input.name,
      "seems to hold a spreadsheet's serial numbers of days, and is read as numbers. Format it as dates, and save it again.",
    );
  }
}
