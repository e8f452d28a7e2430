import type { Field, Scalar } from '@harvestql/core';
import { isMalformed } from '@harvestql/core/reading';
import { isBelow, sourcePathOf } from '@harvestql/core/support';
import { dateReader, indexFormatOf } from '@harvestql/date-formats';

type DateTest = (value: Scalar) => boolean;

const STARTS_AS_ISO = /^\d{4}-\d\d-\d\d/;

const dateTests = new WeakMap<Field, DateTest>();

/** Whether an index with ignore_malformed leaves the value out. */
export function isDropped(field: Field, value: Scalar): boolean {
  if (field.type !== 'date') return isMalformed(field, value);
  const isDate = dateTests.get(field) ?? dateTest(field);
  dateTests.set(field, isDate);
  return !isDate(value);
}

/** Only the sub-field for the dates in a column of mixed types is known to drop all else. */
function dateTest(field: Field): DateTest {
  const { part, dateFormat } = field;
  const read = part && dateReader(dateFormat);
  // A date with digits that cannot be read here may be one that an engine reads, so it is kept.
  if (!read) return (value) => /\d/.test(String(value));
  const formats = dateFormat?.split('||') ?? [];
  const isFilledByLoad = !isBelow(field.path, sourcePathOf(field));
  return (value) => {
    const text = String(value);
    // Some engines read a time such as 24:00, but `load` keeps it out of `NAME__as_date`.
    if (isFilledByLoad && STARTS_AS_ISO.test(text) && !indexFormatOf(text)) return false;
    // Among other values, 1999 or 8302-10 is a date only if the mapping says that some are.
    const [short, month] = /^\d{4}(-\d\d)?$/.exec(text) ?? [];
    if (short === undefined) return read(value) !== undefined;
    const isListed = formats.includes(month ? 'strict_year_month' : 'strict_year');
    return isListed && /^[12]/.test(short) && read(short) !== undefined;
  };
}
