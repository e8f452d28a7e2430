const DATE = 'yyyy-MM-dd';
const DATE_AND_TIME = `${DATE}'T'HH:mm:ss`;
const BASIC_DATE_AND_TIME = "yyyyMMdd'T'HHmmss";

/**
 * The engines' built-in formats, each as a pattern. Here the number of `S` is the most digits that
 * a fraction may have. Weeks and days of the year are listed so that they are known to have no
 * time of day, and cannot be read.
 */
const PATTERNS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    year: 'yyyy',
    year_month: 'yyyy-MM',
    year_month_day: DATE,
    date: DATE,
    date_hour: `${DATE}'T'HH`,
    date_hour_minute: `${DATE}'T'HH:mm`,
    date_hour_minute_second: DATE_AND_TIME,
    date_hour_minute_second_millis: `${DATE_AND_TIME}.SSS`,
    date_hour_minute_second_fraction: `${DATE_AND_TIME}.SSSSSSSSS`,
    date_time: `${DATE_AND_TIME}.SSSSSSSSSX`,
    date_time_no_millis: `${DATE_AND_TIME}X`,
    date_optional_time: `${DATE_AND_TIME}.SSSSSSSSSX`,
    date_optional_time_nanos: `${DATE_AND_TIME}.SSSSSSSSSX`,
    basic_date: 'yyyyMMdd',
    basic_date_time: `${BASIC_DATE_AND_TIME}.SSSSSSSSSX`,
    basic_date_time_no_millis: `${BASIC_DATE_AND_TIME}X`,
    ordinal_date: 'yyyy-DDD',
    basic_ordinal_date: 'yyyyDDD',
    week_date: "xxxx-'W'ww-e",
    basic_week_date: "xxxx'W'wwe",
    weekyear: 'xxxx',
    weekyear_week: "xxxx-'W'ww",
    weekyear_week_day: "xxxx-'W'ww-e",
  }),
);

const EPOCH_UNITS: ReadonlyMap<string, number> = new Map([
  ['epoch_millis', 1],
  ['epoch_second', 1000],
]);

export interface NamedFormat {
  readonly pattern: string;
  /** With `strict_`, a year has four digits and every other number has two. */
  readonly isStrict: boolean;
  /** It has the dashes and colons of ISO 8601, which the `basic_` formats leave out. */
  readonly isIso: boolean;
  /** A date may end after any of its parts. */
  readonly hasOptionalParts: boolean;
  /** Even so, a time may not end before its seconds. */
  readonly needsSeconds: boolean;
}

export function namedFormat(written: string): NamedFormat | undefined {
  const fullName = snakeCase(written);
  const name = fullName.replace(/^strict_/, '');
  const pattern = PATTERNS.get(name);
  if (pattern === undefined) return undefined;
  return {
    pattern,
    isStrict: name !== fullName,
    isIso: !name.startsWith('basic_'),
    hasOptionalParts: name.startsWith('date_optional_time'),
    needsSeconds: name === 'date_optional_time_nanos',
  };
}

/** The milliseconds in one unit of a format that counts from 1970. */
export function epochUnit(written: string): number | undefined {
  return EPOCH_UNITS.get(snakeCase(written));
}

/** Version 2 also takes names in camel case, such as `dateOptionalTime`. */
function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z])[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}
