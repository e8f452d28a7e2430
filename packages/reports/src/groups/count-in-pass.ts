import { count } from '@harvestql/core/support';
import { relativePath, rowsAt } from '@harvestql/target-memory';
import { rowPathOf, sourcePathOf, valueReader, type Value } from '../access/field-values.js';
import { inRecord, refusal } from '../refusal.js';
import type { Group, GroupKey } from '../results.js';
import type { Selected } from '../source.js';

import { hasPrefix, sharedRows } from './group-counts.js';
import type { Dimension, GroupCounts, ValueStats } from './group-counts.js';

const MOST_GROUPS = 2_000_000;
const MISSING = [null];

interface Cell {
  readonly key: GroupKey[];
  count: number;
  /** The number of the last record that was counted in it. */
  last: number;
}

/** Counts the groups in one pass over the records. */
export async function countGroupsInPass(
  selected: Pick<Selected, 'records'>,
  dimensions: readonly Dimension[],
): Promise<GroupCounts> {
  const shared = sharedRows(dimensions);
  const sums = dimensions.map(({ field }) => (field.type === 'number' ? new Sum() : undefined));
  const [first, second] = dimensions.map((each, at) => keyReader(each, shared, sums[at]));
  const cells = new Map<GroupKey, Map<GroupKey, Cell>>();
  const groups: Cell[] = [];
  let total = 0;

  function add(a: GroupKey, b: GroupKey): void {
    if (!cells.has(b)) cells.set(b, new Map());
    const line = cells.get(b) as Map<GroupKey, Cell>;
    let cell = line.get(a);
    if (!cell) {
      line.set(a, (cell = { key: second ? [a, b] : [a], count: 0, last: 0 }));
      if (groups.push(cell) > MOST_GROUPS) throw tooManyGroups();
    }
    if (cell.last !== total) cell.count++;
    cell.last = total;
  }
  function addRecord(source: unknown): void {
    let hasValue = false;
    for (const row of shared === '' ? [source] : rowsAt(source, shared)) {
      const [left, right] = [first?.(row) ?? MISSING, second?.(row) ?? MISSING];
      if (left === MISSING && right === MISSING) continue;
      hasValue = true;
      for (const a of left) for (const b of right) add(a, b);
    }
    if (!hasValue) add(null, null);
  }

  for await (const batch of selected.records(dimensions.map(({ field }) => sourcePathOf(field)))) {
    for (const { id, source } of batch) {
      total++;
      inRecord(id, () => addRecord(source));
    }
  }
  const toGroup = ({ key, count }: Cell): Group => ({ key, count });
  return { total, groups: groups.map(toGroup), stats: sums.map((sum) => sum?.stats()) };
}

function keyReader(
  dimension: Dimension,
  shared: string,
  sum: Sum | undefined,
): (row: unknown) => readonly GroupKey[] {
  const [read, own] = [valueReader(dimension.field), rowPathOf(dimension.field)];
  const path = relativePath(own, shared);
  return (row) => {
    const values = own === shared ? read(row) : rowsAt(row, path).flatMap(read);
    if (sum) for (const value of values) sum.add(value);
    const keys = values.map(dimension.keyOf).filter((key) => hasPrefix(dimension, key));
    return keys.length === 0 ? MISSING : keys.length === 1 ? keys : [...new Set(keys)];
  };
}

/** Carries what each addition rounds away, so that the order of the records does not show. */
class Sum {
  private min: number | bigint = Infinity;
  private max: number | bigint = -Infinity;
  private count = 0;
  private sum = 0;
  private lost = 0;

  add(value: Value): void {
    const exact = value as number | bigint;
    if (exact < this.min) this.min = exact;
    if (exact > this.max) this.max = exact;
    const [number, before] = [Number(exact), this.sum];
    this.sum += number;
    const [large, small] =
      Math.abs(before) >= Math.abs(number) ? [before, number] : [number, before];
    this.lost += large - this.sum + small;
    this.count++;
  }

  stats(): ValueStats | undefined {
    const { min, max, count, sum, lost } = this;
    return count > 0 ? { min, max, mean: (sum + lost) / count } : undefined;
  }
}

function tooManyGroups(): Error {
  const message = `There are more than ${count(MOST_GROUPS)} groups to count.`;
  return refusal('cannot-report', message, 'Take wider bands, a prefix or a smaller cohort.');
}
