import type { Comparable } from './comparables.js';
import type { Limit } from './limits.js';
import type { Row, Scope } from './row.js';

export type Key = Pick<Limit, 'key' | 'isLower' | 'isStrict'>;

/** Some neighbouring rows, and for each key the value among them that passes most easily. */
interface Box {
  readonly easiest: readonly Comparable[];
  readonly row?: Row;
  readonly halves?: readonly [Box, Box];
}

/**
 * Finds the rows whose keys pass their bounds without looking at the others. Rows are sorted and
 * halved again and again, and a half is skipped when none of its rows can pass some bound. So a
 * window between two long lists takes n log n steps, whichever fields make its ends.
 */
export class RowIndex {
  private readonly root: Box | undefined;

  /** Rows are sorted by the keys in turn, those that pass most easily first. */
  constructor(
    rows: readonly Row[],
    private readonly keys: readonly Key[],
  ) {
    const boxes = rows
      .flatMap((row): Box[] => {
        const easiest = keys.map(({ key }) => key(row));
        return easiest.every((value) => value !== undefined) ? [{ row, easiest }] : [];
      })
      .sort((a, b) => this.compare(a, b));
    this.root = boxes.length > 0 ? this.join(boxes, 0, boxes.length) : undefined;
  }

  /** Stops when `take` says so. A bound that is absent lets all pass, and may be set meanwhile. */
  find(
    bounds: readonly (Comparable | undefined)[],
    scope: Scope,
    take: (row: Row) => boolean,
  ): boolean {
    const search = ({ easiest, row, halves }: Box): boolean => {
      scope.step();
      const mayPass = this.keys.every(({ isLower, isStrict }, at) => {
        const [value, bound] = [easiest[at] as Comparable, bounds[at]];
        if (bound === undefined || (isLower ? value > bound : value < bound)) return true;
        return !isStrict && value >= bound && value <= bound;
      });
      return mayPass && (halves ? halves.some(search) : take(row as Row));
    };
    return this.root !== undefined && search(this.root);
  }

  private compare(a: Box, b: Box): number {
    for (const [at, { isLower }] of this.keys.entries()) {
      const [left, right] = [a.easiest[at] as Comparable, b.easiest[at] as Comparable];
      if (left < right || left > right) return left > right === isLower ? -1 : 1;
    }
    return 0;
  }

  private join(boxes: readonly Box[], from: number, to: number): Box {
    if (to - from === 1) return boxes[from] as Box;
    const middle = (from + to) >> 1;
    const halves = [this.join(boxes, from, middle), this.join(boxes, middle, to)] as const;
    const easiest = this.keys.map(({ isLower }, at) => {
      const [left, right] = halves.map((half) => half.easiest[at]) as [Comparable, Comparable];
      return left > right === isLower ? left : right;
    });
    return { easiest, halves };
  }
}
