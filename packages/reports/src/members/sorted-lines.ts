import { compareText } from '../access/field-values.js';
import type { Cohort, Inquiry } from '../access/inquiry.js';
import { withSearch } from '../access/search-body.js';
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

/** Up to here, the engine sorts, so that reading can stop early. */
const SHORT = 20_000;

/** The last word on the order is here: engines cannot break ties by id, and each has its own way. */
export async function* sortedLines(
  { source }: Inquiry,
  cohort: Cohort,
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

  /** Reads until the first key is past that of the last line that is wanted. */
  async function readSorted(sorter: Sorter<Line>): Promise<boolean> {
    const clause = keys[0]?.clause;
    // A recheck may give its records in another order than it got them.
    if (!source.engine || !cohort.selected.search || !clause || limit > SHORT) return false;
    const sorted = withSearch(cohort.prepared, (body) => ({ ...body, sort: [clause] }));
    let hasBegun = false;
    try {
      for await (const records of source.select(sorted).records(paths, limit + 100)) {
        const lines = toLines(records);
        hasBegun = true;
        for (const line of lines) sorter.add(line);
        const [latest, last] = [lines.at(-1), sorter.last()];
        if (latest && last && compareAt(0, latest, last) > 0) break;
      }
      return true;
    } catch (thrown) {
      if (hasBegun || !source.engine.isRefusal(thrown)) throw thrown;
      return false;
    }
  }

  const sorter = new Sorter(compare, limit, source.createScratch);
  try {
    if (!(await readSorted(sorter))) {
      for await (const records of cohort.selected.records(paths)) {
        for (const line of toLines(records)) sorter.add(line);
      }
    }
    yield* sorter.sorted();
  } finally {
    sorter.close();
  }
}
