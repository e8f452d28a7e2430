import { indexFormatOf } from '@harvestql/date-formats';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
/** An integer that JavaScript holds exactly, and writes back the same. */
const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
/** A plus sign, a leading zero, a space at either end, or a point with nothing after it. */
const SPELLED_LIKE_CODE = /^[+\s]|^-?0\d|[\s.]$/;
/** Java, and so an engine, reads these as numbers: 5d, 98F, NaN, 0x1p3. */
const NUMBER_TO_JAVA =
  /^[\0- ]*[+-]?(?:NaN|Infinity|(?:[\d.]+(?:e[+-]?\d+)?|0x[\da-f.]+p[+-]?\d+)[df]?)[\0- ]*$/i;
const LONGEST_KEYWORD_BYTES = 32_766;

const COUNTS = [
  'booleans',
  'numbers',
  'dates',
  'texts',
  'emptyTexts',
  'floats',
  'nonIntegers',
  'unsafeIntegers',
  'hugeIntegers',
  'codeLikeNumbers',
  'yearLikeNumbers',
  'quotedNumbers',
  'reformattedNumbers',
  'textsReadAsNumbers',
  'textsReadAsDates',
  'overlongTexts',
] as const;

/** How many values of each kind a field has. Its type is inferred from these counts alone. */
export class ValueCounts implements Record<(typeof COUNTS)[number], number> {
  // Each value is counted in one of these.
  booleans = 0;
  numbers = 0;
  dates = 0;
  texts = 0;
  emptyTexts = 0;

  // A number may also be counted in any of these.
  /** Written with a point or an exponent, as 7.0 and 7.5 are. */
  floats = 0;
  /** Text whose value is not whole: 7.5, but not 7.0. */
  nonIntegers = 0;
  /** Past 2^53, where JavaScript loses digits, but within an engine's `long`. */
  unsafeIntegers = 0;
  /** Past 2^63, which no `long` holds. */
  hugeIntegers = 0;
  /** Such as 007 and +49, whose spelling matters. */
  codeLikeNumbers = 0;
  /** From 1000 to 2999. */
  yearLikeNumbers = 0;
  /** JSON gave them as text. */
  quotedNumbers = 0;
  /** JavaScript would write them otherwise, as it would 1.50. */
  reformattedNumbers = 0;

  // A text may also be counted in any of these.
  /** An engine would take them for numbers, as it does 98F. */
  textsReadAsNumbers = 0;
  /** An engine might take them for dates, as it might 8302-2. */
  textsReadAsDates = 0;
  /** Too long for a keyword. */
  overlongTexts = 0;

  /** The formats that a mapping needs for the dates. */
  readonly dateFormats = new Set<string>();

  addJson(value: unknown): void {
    if (typeof value === 'boolean') {
      this.booleans++;
    } else if (typeof value === 'number') {
      this.numbers++;
      if (!Number.isSafeInteger(value)) this.floats++;
    } else if (value === '') {
      this.emptyTexts++;
    } else {
      const { numbers, unsafeIntegers, hugeIntegers } = this;
      this.addText(String(value));
      // The parser gives an integer past 2^53 as text, whether or not it had quotes.
      const isLong = this.unsafeIntegers > unsafeIntegers || this.hugeIntegers > hugeIntegers;
      if (this.numbers > numbers && !isLong) this.quotedNumbers++;
    }
  }

  /** In a table, and not in JSON, the text `true` is a boolean. */
  addCell(cell: string): void {
    if (cell.length <= 'false'.length && /^(?:true|false)$/i.test(cell)) this.booleans++;
    else this.addText(cell);
  }

  /** Counts text as the number or the date that it spells, if it spells one as an index reads it. */
  addText(text: string): void {
    if (SHORT_INTEGER.test(text)) {
      this.numbers++;
      if (text.length === 4 && (text[0] === '1' || text[0] === '2')) this.yearLikeNumbers++;
      return;
    }
    const format = indexFormatOf(text);
    if (format !== undefined) this.addDate(format);
    else if (DECIMAL.test(text.trim()) && Number.isFinite(Number(text))) this.addNumber(text);
    else this.addOtherText(text);
  }

  addDate(format: string): void {
    this.dates++;
    this.dateFormats.add(format);
  }

  /** Adds the other's counts to these. */
  merge(other: ValueCounts): this {
    for (const key of COUNTS) this[key] += other[key];
    for (const format of other.dateFormats) this.dateFormats.add(format);
    return this;
  }

  private addNumber(text: string): void {
    const number = Number(text);
    this.numbers++;
    if (SPELLED_LIKE_CODE.test(text)) this.codeLikeNumbers++;
    if (String(number) !== text) this.reformattedNumbers++;
    if (!Number.isInteger(number)) this.nonIntegers++;
    if (/[.e]/i.test(text)) this.floats++;
    else if (BigInt.asIntN(64, BigInt(text)) !== BigInt(text)) this.hugeIntegers++;
    else if (!Number.isSafeInteger(number)) this.unsafeIntegers++;
  }

  private addOtherText(text: string): void {
    this.texts++;
    if (/^[-+]?\d/.test(text)) this.textsReadAsDates++;
    if (NUMBER_TO_JAVA.test(text)) this.textsReadAsNumbers++;
    if (isTooLongForKeyword(text)) this.overlongTexts++;
  }
}

function isTooLongForKeyword(text: string): boolean {
  // One unit of UTF-16 takes at most three bytes of UTF-8.
  if (text.length * 3 <= LONGEST_KEYWORD_BYTES) return false;
  return new TextEncoder().encode(text).length > LONGEST_KEYWORD_BYTES;
}
