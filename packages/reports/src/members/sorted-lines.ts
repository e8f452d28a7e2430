import { compareText } from '../access/field-values.js';
import type { Cohort, Inquiry } from '../access/inquiry.js';
import type { SortedBatch } from '../source.js';
import type { Reading } from './lines.js';
import { compareBy, type SortValue } from './order.js';
import { Sorter } from './sorter.js';

export interface Line {
  readonly id: string;
  /** One for each column. */
  readonly values: readonly unknown[];
  /** One for each key of the sort. */
  readonly order?: readonly SortValue[];
  /** Among the lines of its record. */
  readonly place?: number;
}

/** Up to this limit, the backend is asked to sort, so that reading can stop early. */
const SHORT = 20_000;

/** Lines are always sorted here too, since backends break ties in their own ways and not by id. */
export async function* sortedLines(
  { source }: Inquiry,
  { selected }: Cohort,
  { paths, keys, limit, toLines }: Reading,
): AsyncGenerator<Line[], void> {
  const ways = keys.map(({ isDescending }) => isDescending);
  const compareAt = (at: number, left: Line, right: Line): number =>
    compareBy(ways[at] as boolean, left.order?.[at] ?? null, right.order?.[at] ?? null);
  function compare(left: Line, right: Line): number {
    for (let at = 0; at < ways.length; at++) {
      const order = compareAt(at, left, right);
      if (order !== 0) return order;
    }
    return compareText(left.id, right.id) || (left.place ?? 0) - (right.place ?? 0);
  }

  async function* batches(): AsyncGenerator<SortedBatch, void> {
    const { field, isDescending = false } = keys[0] ?? {};
    if (field && selected.sortedRecords && limit <= SHORT) {
      return yield* selected.sortedRecords(paths, { field, isDescending, limit });
    }
    for await (const records of selected.records(paths)) yield { records, isSorted: false };
  }

  const sorter = new Sorter(compare, limit, source.createScratch);
  try {
    for await (const { records, isSorted } of batches()) {
      const lines = toLines(records);
      for (const line of lines) sorter.add(line);
      if (!isSorted) continue;
      // Once the first key is past that of the last line that is wanted, no later line can matter.
      const [latest, lastWanted] = [lines.at(-1), sorter.last()];
      if (latest && lastWanted && compareAt(0, latest, lastWanted) > 0) break;
    }
    yield* sorter.sorted();
  } finally {
    sorter.close();
  }
}
