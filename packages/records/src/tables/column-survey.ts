import {
  convertCompactDate,
  indexFormatOf,
  convertDate,
  type DateOrder,
} from '../infer/date-spellings.js';
import { NUMBER_LIKE, readSpelledNumber, type DecimalMark } from '../infer/number-spellings.js';
import { Tally } from '../infer/tally.js';
import { Lines } from '../reading.js';
import { Readings } from './readings.js';

const PLAIN_INTEGER = /^(?:\d+|-[1-9]\d*)$/;
/** Three digits after the point could be thousands, and zero may have lost its sign. */
const PLAIN_DECIMAL = /^(?:\d+|-[1-9]\d*)\.(?:\d\d?|\d{4,})$/;
const DRESSED_NUMBER =
  /^(?:\([\d.,]+\)|[\d.,]+ ?[-%€£$]|-?[€£$] ?-?[\d.,]+|[-−]?[\d.,]*[０-９][０-９\d．.]*)$/;
const ROUNDED_CODE = /^\d(?:[.,]\d+)?E\+(?:1[1-9]|2\d)$/;
/** The years 1910 to 2118, as a spreadsheet counts days. */
const SERIAL_DAYS = [3654, 80_000] as const;

/** Everything about a column's cells that decides how they are read. */
export class ColumnSurvey {
  /** The cells that are the same however the file is spelled. */
  readonly plain = new Tally();
  readonly numbers = new Readings<DecimalMark>(['point', 'comma']);
  readonly dates = new Readings<DateOrder>(['day-first', 'month-first']);
  /** Some number has a mark that cannot be one between thousands. */
  hasFraction = false;
  hasDottedDates = false;
  shortYearLine: number | undefined;
  /** A number with a currency, a percent sign or an accountant's minus. */
  readonly dressed = new Lines();
  readonly rounded = new Lines();
  serialDays = 0;
  compactDates = 0;

  constructor(
    private readonly isNamedAsDate: boolean,
    private readonly firstYear: number | undefined,
  ) {}

  add(cell: string, line: number): void {
    const { plain } = this;
    if (PLAIN_INTEGER.test(cell)) {
      if (this.isNamedAsDate) this.addPossibleDate(cell);
      return plain.addText(cell);
    }
    if (PLAIN_DECIMAL.test(cell)) {
      this.hasFraction = true;
      return this.numbers.add(cell, line, cell, undefined);
    }
    if (NUMBER_LIKE.test(cell) && this.addNumber(cell, line)) return;
    const format = indexFormatOf(cell);
    if (format !== undefined) return plain.addDate(format);
    const date = convertDate(cell, this.firstYear);
    if (date) {
      this.dates.add(cell, line, date['day-first'], date['month-first']);
      this.hasDottedDates ||= date.hasDots;
      if (date.hasShortYear) this.shortYearLine ??= line;
    } else {
      plain.addCell(cell);
      if (DRESSED_NUMBER.test(cell)) this.dressed.add(line);
    }
  }

  private addNumber(cell: string, line: number): boolean {
    const [point, comma] = [readSpelledNumber(cell, 'point'), readSpelledNumber(cell, 'comma')];
    if (point === undefined && comma === undefined) return false;
    this.numbers.add(cell, line, point, comma);
    if (ROUNDED_CODE.test(cell)) this.rounded.add(line);
    if (point === undefined || comma === undefined) {
      this.hasFraction ||= (point ?? comma ?? '').includes('.');
    }
    return true;
  }

  private addPossibleDate(cell: string): void {
    if (convertCompactDate(cell) !== undefined) this.compactDates++;
    else if (Number(cell) >= SERIAL_DAYS[0] && Number(cell) <= SERIAL_DAYS[1]) this.serialDays++;
  }
}
