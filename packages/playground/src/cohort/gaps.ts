import type { Grouping, GroupKey } from '@harvestql/reports';

const MOST_BANDS = 200;
const MONTHS = { year: 12, quarter: 3, month: 1, week: 0, day: 0 };
const DAYS = { year: 0, quarter: 0, month: 0, week: 7, day: 1 };

/** Adds the empty bands between those that have records, so that an axis keeps its scale. */
export function withoutGaps(grouping: Grouping, sorted: readonly GroupKey[]): GroupKey[] {
  const known = sorted.filter((key) => key !== null);
  const all: GroupKey[] = [];
  for (
    let key = known[0];
    key !== undefined && all.length < MOST_BANDS;
    key = next(grouping, key)
  ) {
    all.push(key);
    if (key !== known.at(-1)) continue;
    // Should a step ever miss a key, the gaps are the lesser evil.
    if (known.every((each) => all.includes(each))) return [...all, ...sorted.slice(known.length)];
  }
  return [...sorted];
}

function next(grouping: Grouping, key: NonNullable<GroupKey>): number | string | undefined {
  if (grouping.kind === 'value') return undefined;
  if (grouping.kind !== 'period') return Number((Number(key) + grouping.width).toPrecision(15));
  const { period } = grouping;
  const date = new Date(
    String(key).replace(/Q(\d)$/, (_, quarter) => String(quarter * 3 - 2).padStart(2, '0')),
  );
  date.setUTCMonth(date.getUTCMonth() + MONTHS[period], date.getUTCDate() + DAYS[period]);
  const day = date.toJSON()?.slice(0, 10);
  if (period === 'quarter') return `${date.getUTCFullYear()}-Q${date.getUTCMonth() / 3 + 1}`;
  const text = day?.slice(0, String(key).length);
  return typeof key === 'number' ? Number(text) : text;
}
