import type { Condition } from '../../base/condition/condition.js';
import type { RowSet } from '../../base/condition/relations.js';
import { isRowSet } from '../../base/condition/row-sets.js';
import type { Run } from '../../base/contracts/run.js';
import { blame } from '../../base/diagnostics/plugin-failure.js';
import { simplifyRowSet } from '../../base/tree/simplify-row-set.js';
import { rewrite } from '../../base/tree/walk.js';

/** Puts each row set in the form that the target asks for, the innermost first. */
export function shape(lowered: Condition, { setup, additions, keepsRowSets }: Run): Condition {
  if (!additions.has('cohorts')) return lowered;
  const { target } = setup;
  return rewrite(lowered, (node): Condition | undefined => {
    if (node.kind !== 'rows' || (keepsRowSets && hasName(node.set))) return undefined;
    if (!target.shapeRowSet) return simplifyRowSet(node);
    return blame(`Target "${target.name}"`, () => target.shapeRowSet?.(node));
  });
}

/** For `every` without a `having`, lowering leaves the concept's name only on the sources. */
function hasName({ name, members }: RowSet<Condition>): boolean {
  return name !== undefined || members.some((each) => !isRowSet(each) && each.name !== undefined);
}
