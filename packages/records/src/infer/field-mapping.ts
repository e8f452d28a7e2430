import type { ValueCounts } from './value-counts.js';

/** One field of a mapping. */
export interface FieldMapping {
  readonly type?: string;
  readonly format?: string;
  readonly ignore_above?: number;
  readonly ignore_malformed?: boolean;
  readonly enabled?: boolean;
  readonly fields?: Readonly<Record<string, FieldMapping>>;
  readonly properties?: Readonly<Record<string, FieldMapping>>;
}

/** The numbers or the dates of a field that mixes types. */
interface TypedForm {
  /** One that `schemaFromMapping` knows for a form of the field, such as `as_number`. */
  readonly name: string;
  readonly mapping: FieldMapping;
  /**
   * It must be a field beside the other, which `load` fills. A sub-field with `ignore_malformed`
   * would not sort the values out: engines read "98F" as a number and "5000" as a date, and old
   * ones refuse a boolean.
   */
  readonly needsOwnField: boolean;
}

/** In characters. A keyword holds 32,766 bytes, and a character takes four at most. */
const LONGEST_KEYWORD = 8191;
const FORMAT_NAMES = new Map([
  ['yyyy-MM-dd', 'strict_date'],
  ['yyyy-MM', 'strict_year_month'],
  ['yyyy', 'strict_year'],
]);

/**
 * Chooses a field's type from the kinds of value that it has. If all are of one kind, that is its
 * type. Otherwise it is a keyword, with sub-fields for the numbers and dates among its values:
 *
 *     7, 12                long
 *     7, 9.5               double
 *     1995, 2003-04-05     date, since years count as dates among dates
 *     7, 9.5, trace        keyword, with `as_number`
 *     02155, 10001         keyword, with `as_ordinal`, since a number would lose the zero
 *     7, 98F               keyword, with `NAME__as_number` beside it
 *
 * Gives the mappings by the suffix of their names. That of the field itself is `""`.
 */
export function inferFieldMappings(counts: ValueCounts): Map<string, FieldMapping> {
  const { booleans, texts, emptyTexts, floats, unsafeIntegers, hugeIntegers } = counts;
  const yearsAreDates =
    counts.dates > 0 && counts.numbers > 0 && counts.yearLikeNumbers === counts.numbers;
  const numbers = yearsAreDates ? 0 : counts.numbers;
  const dates = yearsAreDates ? counts.dates + counts.numbers : counts.dates;
  const total = booleans + numbers + dates + texts;
  const isEmpty = total === 0;
  const date = dateMapping([...counts.dateFormats, ...(yearsAreDates ? ['yyyy'] : [])]);

  const fitsLong = floats + hugeIntegers === 0;
  const wouldLoseDigits = !fitsLong && unsafeIntegers + hugeIntegers > 0;
  const areAllQuoted = numbers > 0 && counts.quotedNumbers === numbers;
  const areCodes = counts.codeLikeNumbers > 0 || wouldLoseDigits || areAllQuoted;

  if (!isEmpty) {
    if (booleans === total && emptyTexts === 0) return only({ type: 'boolean' });
    if (dates === total) return only(date);
    if (numbers === total && !areCodes) {
      const fields = { as_written: { type: 'keyword' } };
      return only({ type: fitsLong ? 'long' : 'double', fields });
    }
  }

  // Nothing shows what an empty column is for, so it gets both forms, and takes every test.
  const forms: TypedForm[] = [];
  if (numbers > 0 || isEmpty) {
    forms.push({
      name: areCodes ? 'as_ordinal' : 'as_number',
      mapping: { type: fitsLong && unsafeIntegers > 0 ? 'long' : 'double' },
      needsOwnField: counts.textsReadAsNumbers + booleans > 0,
    });
  }
  if (dates > 0 || isEmpty) {
    const needsOwnField = numbers + counts.textsReadAsDates > 0;
    forms.push({ name: 'as_date', mapping: date, needsOwnField });
  }
  return keywordWithForms(forms, counts);
}

function only(mapping: FieldMapping): Map<string, FieldMapping> {
  return new Map([['', mapping]]);
}

function keywordWithForms(
  forms: readonly TypedForm[],
  { overlongTexts }: ValueCounts,
): Map<string, FieldMapping> {
  const fields: Record<string, FieldMapping> = { words: { type: 'text' } };
  const limit = overlongTexts > 0 && { ignore_above: LONGEST_KEYWORD };
  const mappings = only({ type: 'keyword', ...limit, fields });
  for (const { name, mapping, needsOwnField } of forms) {
    if (needsOwnField) mappings.set(`__${name}`, mapping);
    else fields[name] = { ...mapping, ignore_malformed: true };
  }
  return mappings;
}

function dateMapping(formats: readonly string[]): FieldMapping {
  const names = formats.map((format) => FORMAT_NAMES.get(format) ?? format);
  // The longest first, since an engine may take the start of a value for all of it.
  const format = names.sort((a, b) => b.length - a.length).join('||');
  return { type: 'date', format: format || 'strict_date_optional_time' };
}
