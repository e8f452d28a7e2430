import { indexFormatOf } from '@harvestql/date-formats';
import { convertCompactDate, convertDate, type DateOrder } from '../infer/date-spellings.js';
import { convertNumber, NUMBER_LIKE, type DecimalMark } from '../infer/number-spellings.js';
import { ValueCounts } from '../infer/value-counts.js';
import { LineList } from '../read/places.js';
import { AmbiguousCells } from './ambiguous-cells.js';

const PLAIN_INTEGER = /^(?:\d+|-[1-9]\d*)$/;
/** Leaves out three digits after the point, which could be thousands, and -0.0, which loses its sign. */
const PLAIN_DECIMAL = /^(?:\d+|-[1-9]\d*)\.(?:\d\d?|\d{4,})$/;
/** (12.50), 12%, 12.50-, $12, or wide digits. */
const DECORATED_NUMBER =
  /^(?:\([\d.,]+\)|[\d.,]+ ?[-%€£$]|-?[€£$] ?-?[\d.,]+|[-−]?[\d.,]*[０-９][０-９\d．.]*)$/;
/** What a spreadsheet makes of a long code: 1.0821E+15. */
const ROUNDED_CODE = /^\d(?:[.,]\d+)?E\+(?:1[1-9]|2\d)$/;
/** The years 1910 to 2118, as a spreadsheet counts days. */
const FIRST_SERIAL_DAY = 3654;
const LAST_SERIAL_DAY = 80_000;

/** Collects, cell by cell, all that `decideColumnFormat` needs to know of a column. */
export class ColumnSurvey {
  // Each cell goes into one of these three.
  /** The cells that mean the same under every convention: integers, ISO dates and words. */
  readonly plain = new ValueCounts();
  readonly numbers = new AmbiguousCells<DecimalMark>(['point', 'comma']);
  readonly dates = new AmbiguousCells<DateOrder>(['day-first', 'month-first']);

  /** Some number has a mark that can only be a decimal one, as 1,5 has. */
  hasFraction = false;
  hasDottedDates = false;
  firstShortYearLine: number | undefined;
  readonly decoratedNumbers = new LineList();
  readonly roundedCodes = new LineList();
  // Integers that may be dates. They are counted only in a column that is named like a date.
  /** Such as 45322. */
  serialDays = 0;
  /** Such as 20240131. */
  compactDates = 0;

  constructor(
    private readonly isNamedLikeDate: boolean,
    private readonly firstYear: number | undefined,
  ) {}

  add(cell: string, line: number): void {
    if (PLAIN_INTEGER.test(cell)) return this.addInteger(cell);
    if (PLAIN_DECIMAL.test(cell)) {
      this.hasFraction = true;
      return this.numbers.add(cell, line, cell, undefined);
    }
    if (this.addIfNumber(cell, line) || this.addIfDate(cell, line)) return;
    this.plain.addCell(cell);
    if (DECORATED_NUMBER.test(cell)) this.decoratedNumbers.add(line);
  }

  private addInteger(cell: string): void {
    this.plain.addText(cell);
    if (!this.isNamedLikeDate) return;
    const number = Number(cell);
    if (convertCompactDate(cell) !== undefined) this.compactDates++;
    else if (number >= FIRST_SERIAL_DAY && number <= LAST_SERIAL_DAY) this.serialDays++;
  }

  private addIfNumber(cell: string, line: number): boolean {
    if (!NUMBER_LIKE.test(cell)) return false;
    const byPoint = convertNumber(cell, 'point');
    const byComma = convertNumber(cell, 'comma');
    const converted = byPoint ?? byComma;
    if (converted === undefined) return false;
    this.numbers.add(cell, line, byPoint, byComma);
    if (ROUNDED_CODE.test(cell)) this.roundedCodes.add(line);
    const fitsOneMarkOnly = byPoint === undefined || byComma === undefined;
    this.hasFraction ||= fitsOneMarkOnly && converted.includes('.');
    return true;
  }

  private addIfDate(cell: string, line: number): boolean {
    const format = indexFormatOf(cell);
    if (format !== undefined) {
      this.plain.addDate(format);
      return true;
    }
    const date = convertDate(cell, this.firstYear);
    if (!date) return false;
    this.dates.add(cell, line, date['day-first'], date['month-first']);
    this.hasDottedDates ||= date.hasDots;
    if (date.hasShortYear) this.firstShortYearLine ??= line;
    return true;
  }
}
