import { indexFormatOf } from './date-spellings.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
/** Java, and so an engine, reads these as numbers: 5d, 98F, NaN, 0x1p3. */
const NUMBER_TO_JAVA =
  /^[\0- ]*[+-]?(?:NaN|Infinity|(?:[\d.]+(?:e[+-]?\d+)?|0x[\da-f.]+p[+-]?\d+)[df]?)[\0- ]*$/i;
const LONGEST_TERM_BYTES = 32_766;

const COUNTS = [
  'booleans',
  'numbers',
  'dates',
  'texts',
  'blanks',
  'fractions',
  'decimals',
  'longs',
  'huge',
  'padded',
  'years',
  'quoted',
  'restyled',
  'numbersToJava',
  'digitLed',
  'overlong',
] as const;

/** What kinds of value a field has. */
export class Tally implements Record<(typeof COUNTS)[number], number> {
  booleans = 0;
  numbers = 0;
  dates = 0;
  texts = 0;
  blanks = 0;

  // Of the numbers:
  fractions = 0;
  /** Those fractions in text that are not whole, as 7.0 is. */
  decimals = 0;
  /** Integers past 2^53, and those past 2^63. */
  longs = 0;
  huge = 0;
  /** Those that are codes too, such as 007 and +49. */
  padded = 0;
  years = 0;
  /** Those that JSON gave as text. */
  quoted = 0;
  /** Those that JavaScript would write otherwise, such as 1.50. */
  restyled = 0;

  readonly formats = new Set<string>();
  numbersToJava = 0;
  /** Text that an engine might read as a date, such as 8302-2. */
  digitLed = 0;
  /** Too long for a keyword. */
  overlong = 0;

  addJson(value: unknown): void {
    if (typeof value === 'boolean') this.booleans++;
    else if (typeof value === 'number') {
      this.numbers++;
      if (!Number.isSafeInteger(value)) this.fractions++;
    } else if (value === '') this.blanks++;
    else {
      const { numbers, longs, huge } = this;
      this.addText(String(value));
      // An integer past 2^53 comes as text, however it was written.
      if (this.numbers > numbers && this.longs === longs && this.huge === huge) this.quoted++;
    }
  }

  addCell(cell: string): void {
    if (cell.length < 6 && /^(?:true|false)$/i.test(cell)) this.booleans++;
    else this.addText(cell);
  }

  addText(text: string): void {
    if (SHORT_INTEGER.test(text)) {
      this.numbers++;
      if (text.length === 4 && (text[0] === '1' || text[0] === '2')) this.years++;
      return;
    }
    const format = indexFormatOf(text);
    if (format !== undefined) this.addDate(format);
    else if (DECIMAL.test(text.trim()) && Number.isFinite(Number(text))) this.addNumber(text);
    else {
      this.texts++;
      if (/^[-+]?\d/.test(text)) this.digitLed++;
      if (NUMBER_TO_JAVA.test(text)) this.numbersToJava++;
      if (text.length * 3 > LONGEST_TERM_BYTES && isOverlong(text)) this.overlong++;
    }
  }

  addDate(format: string): void {
    this.dates++;
    this.formats.add(format);
  }

  merge(other: Tally): this {
    for (const key of COUNTS) this[key] += other[key];
    for (const format of other.formats) this.formats.add(format);
    return this;
  }

  private addNumber(text: string): void {
    this.numbers++;
    if (/^[+\s]|^-?0\d|[\s.]$/.test(text)) this.padded++;
    const number = Number(text);
    if (String(number) !== text) this.restyled++;
    if (!Number.isInteger(number)) this.decimals++;
    if (/[.e]/i.test(text)) this.fractions++;
    else if (BigInt.asIntN(64, BigInt(text)) !== BigInt(text)) this.huge++;
    else if (!Number.isSafeInteger(number)) this.longs++;
  }
}

function isOverlong(text: string): boolean {
  return new TextEncoder().encode(text).length > LONGEST_TERM_BYTES;
}
