import type { Reports } from '../../reports.js';
import type { Hint, Values } from '../../results.js';

const MOST_LOOKED_AT = 10_000;

/** So that `more` need not speak of values that are hidden, `found` lists one past the limit. */
export function censorValues(found: Values, minCount: number, limit: number): Values {
  const shown = found.values.filter(({ count }) => count >= minCount);
  return { ...found, values: shown.slice(0, limit), more: shown.length > limit };
}

/** Takes out each suggestion of a value that few records have, or that is not among the commonest. */
export async function censorHints(
  hints: readonly Hint[],
  minCount: number,
  reports: Reports,
  signal: AbortSignal | undefined,
): Promise<Hint[]> {
  async function isRare({ field, nearest }: Hint): Promise<boolean> {
    if (nearest === undefined) return false;
    const { values } = await reports.values(field, { limit: MOST_LOOKED_AT, signal });
    return !values.some(({ value, count }) => value === nearest && count >= minCount);
  }
  const shown: Hint[] = [];
  for (const hint of hints) {
    shown.push((await isRare(hint)) ? { ...hint, hint: undefined, nearest: undefined } : hint);
  }
  return shown;
}
