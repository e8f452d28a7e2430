const MOST_EXACT_DIGITS = 15;

/** `1000` may be written as `1e3`, and `0.001` as `1e-3`. */
const HAS_SHORTER_SPELLING = /000|\.00|e/;

/**
 * The length of the shortest JSON text for a value that `JSON.parse` gave. A text of just that
 * length has no room for anything that `JSON.parse` would lose. `{"a":1}` needs 7 characters, so
 * it cannot have come from `{"a":2,"a":1}` or `{"a":1.00000000000000001}` if the text had only 7.
 *
 * Gives `NaN` for a number whose shortest spelling is in doubt, or past `levels` of nesting.
 */
export function shortestLength(value: unknown, levels: number): number {
  if (typeof value === 'string') return value.length + '""'.length;
  if (typeof value === 'number') return numberLength(value);
  if (typeof value !== 'object' || value === null) return value === false ? 5 : 4;
  if (levels === 0) return NaN;
  // The opening bracket, and after each item or member a comma or the closing bracket.
  let length = 1;
  if (Array.isArray(value)) {
    for (const item of value) length += shortestLength(item, levels - 1) + 1;
  } else {
    for (const key in value) {
      length +=
        key.length + '"":'.length + shortestLength(value[key as keyof object], levels - 1) + 1;
    }
  }
  return Math.max(length, '[]'.length);
}

function numberLength(value: number): number {
  const text = String(value);
  const isSure =
    text.length <= MOST_EXACT_DIGITS && (text.length < 4 || !HAS_SHORTER_SPELLING.test(text));
  return isSure && Number.isFinite(value) ? text.length : NaN;
}
