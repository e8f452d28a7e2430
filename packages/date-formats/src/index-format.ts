const DAY = String.raw`(?!0000)\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`;
const HOUR = String.raw`(?:[01]\d|2[0-3])`;
const OFFSET = String.raw`(?:Z|[+-](?:0\d|1[0-4])(?::?[0-5]\d)?)`;
const TIME_AFTER_T = String.raw`T${HOUR}(?::[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?)?${OFFSET}?`;
const TIME_AFTER_SPACE = String.raw` ${HOUR}:[0-5]\d(?::[0-5]\d(?:\.\d{3})?)?`;
const ISO_DATE = new RegExp(`^${DAY}(?:${TIME_AFTER_T}|${TIME_AFTER_SPACE})?$`);
const ISO_MONTH = /^[12]\d{3}-(?:0[1-9]|1[0-2])$/;

/** A date without a `T` is as long as its pattern. */
const PATTERNS_BY_LENGTH = new Map(
  ['yyyy-MM-dd', 'yyyy-MM-dd HH:mm', 'yyyy-MM-dd HH:mm:ss', 'yyyy-MM-dd HH:mm:ss.SSS'].map(
    (pattern) => [pattern.length, pattern],
  ),
);

/** The mapping's format under which every engine reads the text as it stands, if there is one. */
export function indexFormatOf(text: string): string | undefined {
  if (text[4] !== '-') return undefined;
  if (text.length === 7) return ISO_MONTH.test(text) ? 'yyyy-MM' : undefined;
  if (!ISO_DATE.test(text) || !isInItsMonth(text)) return undefined;
  return text[10] === 'T' ? 'strict_date_optional_time' : PATTERNS_BY_LENGTH.get(text.length);
}

function isInItsMonth(iso: string): boolean {
  const day = iso.slice(8, 10);
  if (day <= '28') return true;
  // Day 0 of the next month is the last of this one.
  const last = new Date(Date.UTC(Number(iso.slice(0, 4)), Number(iso.slice(5, 7)), 0));
  return Number(day) <= last.getUTCDate();
}
