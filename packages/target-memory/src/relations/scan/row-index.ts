import type { Row } from '../row.js';
import type { Scope } from '../scope.js';
import { compare, holds, isLowerBound } from '../values/comparable.js';
import type { Comparable, Inequality } from '../values/comparable.js';

/** Asks of a row that `key operator bound` holds. */
export interface IndexKey {
  readonly operator: Inequality;
  /** A row without a key cannot pass. */
  keyOf(row: Row): Comparable | undefined;
  /** Without a bound, no row can pass. */
  boundIn(scope: Scope): Bound | undefined;
}

/** Its value may tighten during a search. While it has none, every row passes. */
export interface Bound {
  readonly value?: Comparable;
}

interface Node {
  /** For each key, the value in this subtree that passes most easily: the greatest, or the least. */
  readonly extremes: readonly Comparable[];
  /** Of a leaf. */
  readonly row?: Row;
  readonly children?: readonly [Node, Node];
}

/**
 * A balanced tree over sorted rows, in which each node knows the extremes of its keys, as in an
 * interval tree. A search skips each subtree whose extreme fails a bound.
 *
 * For `day >= 5 and day <= 6` among the days 1 to 8, the keys are the greatest and the least day:
 *
 *                        max 8, min 1
 *             max 8, min 5             max 4, min 1: skipped
 *     max 8, min 7: skipped   max 6, min 5: both rows are visited
 */
export class RowIndex {
  private readonly root: Node | undefined;

  constructor(
    rows: readonly Row[],
    private readonly keys: readonly IndexKey[],
  ) {
    const leaves = rows.flatMap((row): Node[] => {
      const extremes = keys.map((key) => key.keyOf(row));
      return extremes.every((value) => value !== undefined) ? [{ row, extremes }] : [];
    });
    leaves.sort((a, b) => this.compareLeaves(a, b));
    this.root = leaves.length > 0 ? this.buildTree(leaves) : undefined;
  }

  /** Visits the rows whose keys pass their bounds. Tells whether `visit` stopped it with `true`. */
  search(scope: Scope, visit: (row: Row) => boolean): boolean {
    const bounds = this.keys.map((key) => key.boundIn(scope));
    if (!this.root || bounds.includes(undefined)) return false;

    const searchIn = ({ extremes, row, children }: Node): boolean => {
      scope.countStep();
      const mayHaveMatch = this.keys.every(({ operator }, index) => {
        const bound = bounds[index]?.value;
        return bound === undefined || holds(extremes[index] as Comparable, operator, bound);
      });
      if (!mayHaveMatch) return false;
      return row ? visit(row) : (children?.some(searchIn) ?? false);
    };
    return searchIn(this.root);
  }

  /** By each key in turn, the easiest first. So a sort key finds its best rows early. */
  private compareLeaves(a: Node, b: Node): number {
    for (let index = 0; index < this.keys.length; index++) {
      const order = this.compareByKey(a, b, index);
      if (order !== 0) return order;
    }
    return 0;
  }

  /** Below 0 if `a` passes this key more easily than `b`. */
  private compareByKey(a: Node, b: Node, index: number): number {
    const { operator } = this.keys[index] as IndexKey;
    const ascending = compare(a.extremes[index] as Comparable, b.extremes[index] as Comparable);
    return isLowerBound(operator) ? -ascending : ascending;
  }

  private buildTree(leaves: readonly Node[]): Node {
    if (leaves.length === 1) return leaves[0] as Node;
    const middle = Math.floor(leaves.length / 2);
    const left = this.buildTree(leaves.slice(0, middle));
    const right = this.buildTree(leaves.slice(middle));
    const extremes = this.keys.map((_key, index) => {
      const easier = this.compareByKey(left, right, index) <= 0 ? left : right;
      return easier.extremes[index] as Comparable;
    });
    return { extremes, children: [left, right] };
  }
}
