import type { Tally } from './tally.js';

export interface Definition {
  readonly type?: string;
  readonly format?: string;
  readonly ignore_above?: number;
  readonly ignore_malformed?: boolean;
  readonly enabled?: boolean;
  readonly fields?: Readonly<Record<string, Definition>>;
  readonly properties?: Readonly<Record<string, Definition>>;
}

/** The numbers or the dates of a column that mixes types. */
interface Part {
  readonly name: string;
  readonly definition: Definition;
  /**
   * `load` fills a field of its own, since ignore_malformed would not sort the values out: engines
   * read "98F" as a number and "5000" as a date, and old ones refuse a boolean.
   */
  readonly isApart: boolean;
}

/** A keyword holds 32,766 bytes, and a character takes four at most. */
const LONGEST_KEYWORD = 8191;
const WRITTEN = { as_written: { type: 'keyword' } };
const FORMAT_NAMES = new Map([
  ['yyyy-MM-dd', 'strict_date'],
  ['yyyy-MM', 'strict_year_month'],
  ['yyyy', 'strict_year'],
]);

/**
 * The definitions of a field, by the suffix of their names. `""` is the field itself. The names of
 * the sub-fields are those that `schemaFromMapping` takes for forms of it.
 */
export function definitionsOf(tally: Tally): Map<string, Definition> {
  const { booleans, texts, blanks } = tally;
  const yearsAreDates = tally.dates > 0 && tally.years > 0 && tally.years === tally.numbers;
  const numbers = yearsAreDates ? 0 : tally.numbers;
  const dates = tally.dates + tally.numbers - numbers;
  const all = booleans + numbers + dates + texts;
  const date = dateDefinition([...tally.formats, ...(yearsAreDates ? ['yyyy'] : [])]);
  const isWhole = tally.fractions + tally.huge === 0;
  const losesDigits = !isWhole && tally.longs + tally.huge > 0;
  const isCode = tally.padded > 0 || losesDigits || (numbers > 0 && tally.quoted === numbers);

  const only = (definition: Definition): Map<string, Definition> => new Map([['', definition]]);
  if (all > 0 && booleans === all && blanks === 0) return only({ type: 'boolean' });
  if (all > 0 && dates === all) return only(date);
  if (all > 0 && numbers === all && !isCode) {
    return only({ type: isWhole ? 'long' : 'double', fields: WRITTEN });
  }

  // Nothing shows what an empty column is for, so it takes every kind of test.
  const parts: Part[] = [];
  if (numbers > 0 || all === 0) {
    const definition = { type: isWhole && tally.longs > 0 ? 'long' : 'double' };
    const isApart = tally.numbersToJava + booleans > 0;
    parts.push({ name: isCode ? 'as_ordinal' : 'as_number', definition, isApart });
  }
  if (dates > 0 || all === 0) {
    parts.push({ name: 'as_date', definition: date, isApart: numbers + tally.digitLed > 0 });
  }
  return withParts(parts, tally);
}

function withParts(parts: readonly Part[], { overlong }: Tally): Map<string, Definition> {
  const fields: Record<string, Definition> = { words: { type: 'text' } };
  const limit = overlong > 0 && { ignore_above: LONGEST_KEYWORD };
  const definitions = new Map<string, Definition>([['', { type: 'keyword', ...limit, fields }]]);
  for (const { name, definition, isApart } of parts) {
    if (isApart) definitions.set(`__${name}`, definition);
    else fields[name] = { ...definition, ignore_malformed: true };
  }
  return definitions;
}

function dateDefinition(formats: readonly string[]): Definition {
  const names = formats.map((format) => FORMAT_NAMES.get(format) ?? format);
  // The longest first, since a parser may take the start of a value for all of it.
  const format = names.sort((a, b) => b.length - a.length).join('||');
  return { type: 'date', format: format || 'strict_date_optional_time' };
}
