import { compareText } from '@harvestql/core/support';
import type { Scratch, Selected, SortedBatch } from '../source.js';
import { ExternalSort } from './external-sort.js';
import type { Line, LinePlan } from './line.js';
import { compareSortValues } from './sort-value.js';

/** Up to this limit, the backend is asked to sort, so that reading can stop early. */
const SHORT_EXPORT = 20_000;

/** Lines are always sorted here too, since backends break ties in their own ways and not by id. */
export async function* sortedLines(
  selected: Selected,
  plan: LinePlan,
  createScratch: (() => Scratch) | undefined,
): AsyncGenerator<Line[], void> {
  const directions = plan.keys.map(({ isDescending }) => isDescending);

  function compareByKey(at: number, left: Line, right: Line): number {
    const isDescending = directions[at] as boolean;
    return compareSortValues(
      left.sortValues?.[at] ?? null,
      right.sortValues?.[at] ?? null,
      isDescending,
    );
  }

  function compare(left: Line, right: Line): number {
    for (let at = 0; at < directions.length; at++) {
      const order = compareByKey(at, left, right);
      if (order !== 0) return order;
    }
    return compareText(left.id, right.id) || (left.position ?? 0) - (right.position ?? 0);
  }

  const sort = new ExternalSort(compare, plan.limit, createScratch);
  try {
    for await (const { records, isSorted } of batchesOf(selected, plan)) {
      const lines = plan.toLines(records);
      for (const line of lines) sort.add(line);
      if (!isSorted) continue;
      // Once the first key is past that of the last line that is wanted, no later line can matter.
      const [latest, lastWanted] = [lines.at(-1), sort.trimToLimit()];
      if (latest && lastWanted && compareByKey(0, latest, lastWanted) > 0) break;
    }
    yield* sort.sorted();
  } finally {
    sort.close();
  }
}

async function* batchesOf(
  selected: Selected,
  { paths, keys, limit }: LinePlan,
): AsyncGenerator<SortedBatch, void> {
  const { field, isDescending = false } = keys[0] ?? {};
  if (field && selected.sortedRecords && limit <= SHORT_EXPORT) {
    return yield* selected.sortedRecords(paths, { field, isDescending, limit });
  }
  for await (const records of selected.records(paths)) yield { records, isSorted: false };
}
