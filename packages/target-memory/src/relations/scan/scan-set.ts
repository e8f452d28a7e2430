import type { Condition, RowOrder, RowSet, RowsNode } from '@harvestql/core';
import { freeNamesOfMember, isRowSet } from '@harvestql/core/support';
import type { TestCompiler } from '../test-compiler.js';
import { havingFilters, paramFilters, passesAll } from './filters.js';
import { scanSource } from './scan-source.js';
import type { PushedDown, Scan } from './scan.js';
import { topRowsFinder } from './top-rows.js';

/** Scans the rows that a set keeps. `node` is the one that the set stands in. */
export function scanSet(
  set: RowSet<Condition>,
  node: RowsNode<Condition>,
  compiler: TestCompiler,
  pushed: PushedDown = { filters: [] },
): Scan {
  const filters = [...havingFilters(set, compiler), ...pushed.filters];

  function scanMembers(toMembers: PushedDown): Scan {
    const scans = set.members.map((member) => {
      if (isRowSet(member)) return scanSet(member, node, compiler, toMembers);
      const withParams = [...paramFilters(member, compiler), ...toMembers.filters];
      return scanSource(member, { ...toMembers, filters: withParams });
    });
    return (current, scope, visit) => scans.some((scan) => scan(current, scope, visit));
  }

  /** A filter cannot be pushed below an order: the first row that passes is not the first row. */
  function scanOrdered(order: RowOrder): Scan {
    const findTop = topRowsFinder(order, node, compiler.context, (sortKey) =>
      scanMembers({ filters: [], sortKey }),
    );
    const isCorrelated = set.members.flatMap(freeNamesOfMember).length > 0;
    return (current, scope, visit) => {
      const rows = isCorrelated
        ? findTop(current, scope)
        : current.once(findTop, () => findTop(current, scope));
      return rows.some((row) => passesAll(filters, row, scope) && visit(row));
    };
  }

  return set.order ? scanOrdered(set.order) : scanMembers({ ...pushed, filters });
}
