import { count, relativePath, rowPathOf, sourcePathOf } from '@harvestql/core/support';
import { rowsAt } from '@harvestql/target-memory';
import { valueReader } from '../access/field-values.js';
import { namingRecord, refusal } from '../refusal.js';
import type { Group, GroupKey } from '../results.js';
import type { Selected } from '../source.js';
import { hasPrefix, sharedRows, type Dimension, type GroupCounts } from './group-counts.js';
import { RunningStats } from './running-stats.js';

const MOST_GROUPS = 2_000_000;
const NO_VALUE = [null];

interface Counter {
  readonly key: GroupKey[];
  count: number;
  /** The number of the last record that it counted, since a record counts once in a group. */
  lastRecord: number;
}

/**
 * Counts the groups in one pass over the records. Two fields of the same rows are paired row by row:
 * the visits `{ site: a, kind: x }` and `{ site: b }` put their record into `[a, x]` and `[b, null]`.
 * A record is in `[null, null]` only if none of its rows has either value.
 */
export async function countGroupsInPass(
  selected: Pick<Selected, 'records'>,
  dimensions: readonly Dimension[],
): Promise<GroupCounts> {
  const shared = sharedRows(dimensions);
  const stats = dimensions.map(({ field }) =>
    field.type === 'number' ? new RunningStats() : undefined,
  );
  const [readFirst, readSecond] = dimensions.map((each, at) => keyReader(each, shared, stats[at]));
  const bySecondKey = new Map<GroupKey, Map<GroupKey, Counter>>();
  const counters: Counter[] = [];
  let total = 0;

  function countIn(first: GroupKey, second: GroupKey): void {
    if (!bySecondKey.has(second)) bySecondKey.set(second, new Map());
    const byFirstKey = bySecondKey.get(second) as Map<GroupKey, Counter>;
    let counter = byFirstKey.get(first);
    if (!counter) {
      counter = { key: readSecond ? [first, second] : [first], count: 0, lastRecord: 0 };
      byFirstKey.set(first, counter);
      if (counters.push(counter) > MOST_GROUPS) throw tooManyGroups();
    }
    if (counter.lastRecord !== total) counter.count++;
    counter.lastRecord = total;
  }

  function countRecord(source: unknown): void {
    let hasValue = false;
    for (const row of shared === '' ? [source] : rowsAt(source, shared)) {
      const [firstKeys, secondKeys] = [readFirst?.(row) ?? NO_VALUE, readSecond?.(row) ?? NO_VALUE];
      if (firstKeys === NO_VALUE && secondKeys === NO_VALUE) continue;
      hasValue = true;
      for (const first of firstKeys) for (const second of secondKeys) countIn(first, second);
    }
    if (!hasValue) countIn(null, null);
  }

  for await (const batch of selected.records(dimensions.map(({ field }) => sourcePathOf(field)))) {
    for (const { id, source } of batch) {
      total++;
      namingRecord(id, () => countRecord(source));
    }
  }
  const groups = counters.map(({ key, count }): Group => ({ key, count }));
  return { total, groups, stats: stats.map((each) => each?.result()) };
}

/** Reads the distinct keys that one of the shared rows has, also in the rows below it. */
function keyReader(
  dimension: Dimension,
  shared: string,
  stats: RunningStats | undefined,
): (row: unknown) => readonly GroupKey[] {
  const [read, ownRows] = [valueReader(dimension.field), rowPathOf(dimension.field)];
  const path = relativePath(ownRows, shared);
  return (row) => {
    const values = ownRows === shared ? read(row) : rowsAt(row, path).flatMap(read);
    if (stats) for (const value of values) stats.add(value as number | bigint);
    const keys = values.map(dimension.keyOf).filter((key) => hasPrefix(dimension, key));
    if (keys.length === 0) return NO_VALUE;
    return keys.length === 1 ? keys : [...new Set(keys)];
  };
}

function tooManyGroups(): Error {
  const message = `There are more than ${count(MOST_GROUPS)} groups to count.`;
  return refusal('cannot-report', message, 'Take wider bands, a prefix or a smaller cohort.');
}
