import type { RowSource, Condition } from '@harvestql/core';
import type { Comparable } from './comparables.js';
import type { Limit } from './limits.js';
import { RowIndex, type Key } from './row-index.js';
import type { Row, RowTest, Scope } from './row.js';

/** Hands rows to `take` until that returns `true`, and tells whether it did. */
export type Finder = (current: Row, scope: Scope, take: (row: Row) => boolean) => boolean;

/** One of the things that a row must satisfy. */
export interface Filter {
  readonly test: RowTest;
  /** If so, no outer row changes the answer. */
  readonly isSettled: boolean;
  readonly limits: readonly Limit[];
}

/** The first field of an order. A row that is behind the best so far need not be found. */
export interface Race extends Key {
  best: Comparable | undefined;
}

/** Up to here, looking at each row is quicker than an index. */
const FEW = 16;

export function rowFinder(
  { path, within }: Pick<RowSource<Condition>, 'path' | 'within'>,
  filters: readonly Filter[],
  race?: Race,
): Finder {
  const passing = (chosen: readonly Filter[]) => (row: Row, scope: Scope) => {
    scope.step();
    return chosen.every(({ test }) => test(row, scope));
  };
  const open = filters.filter(({ isSettled }) => !isSettled);
  const [isKept, passes] = [passing(filters.filter((f) => f.isSettled)), passing(open)];
  const limits = open.flatMap((filter) => filter.limits);
  const [equalities, others] = [true, false].map((is) =>
    limits.filter((l) => l.isEquality === is),
  ) as [Limit[], Limit[]];
  const keys = [...equalities, ...(race ? [race] : []), ...others];
  const keptKey = {};

  function search(
    rows: readonly Row[],
    parent: Row,
    scope: Scope,
    take: (row: Row) => boolean,
  ): boolean {
    const bounds = keys.map((key) => ('bound' in key ? key.bound(scope) : key.best));
    if (bounds.some((bound, at) => bound === undefined && keys[at] !== race)) return false;
    return parent
      .once(keys, () => new RowIndex(rows, keys))
      .find(bounds, scope, (row) => {
        const isEnough = passes(row, scope) && take(row);
        if (race) bounds[equalities.length] = race.best;
        return isEnough;
      });
  }

  return (current, scope, take) => {
    const parent = within ? (scope.named.get(within.name) as Row) : current;
    if (within && parent.path !== within.path) return false;
    const rows = parent.once(keptKey, () =>
      parent.rowsOf(path).filter((row) => isKept(row, scope)),
    );
    if (rows.length > FEW && limits.length > 0) return search(rows, parent, scope, take);
    return rows.some((row) => passes(row, scope) && take(row));
  };
}
