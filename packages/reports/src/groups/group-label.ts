import type { Grouping, GroupKey } from '../results.js';

/** A key for people: `40–49` for an age band, `70 to <80` for a width, `(missing)` for `null`. */
export function groupLabel(grouping: Grouping, key: GroupKey): string {
  if (key === null) return '(missing)';
  const isBand = grouping.kind === 'width' || grouping.kind === 'age';
  if (!isBand || typeof key !== 'number') return key === '' ? '""' : String(key);
  const end = Number((key + grouping.width).toPrecision(15));
  if (grouping.kind === 'width') return `${key} to <${end}`;
  return grouping.width === 1 ? String(key) : `${key}${key < 0 ? ' to ' : '–'}${end - 1}`;
}
