import type { Condition } from '../../base/condition/condition.js';
import type { Run } from '../../base/contracts/run.js';
import { blame } from '../../base/diagnostics/plugin-failure.js';
import { simplifyRowSet } from '../../base/tree/simplify-row-set.js';
import { rewrite } from '../../base/tree/walk.js';

/** Puts each row set in the form that the target asks for, the innermost first. */
export function shape(lowered: Condition, { setup, additions, keepsRowSets }: Run): Condition {
  if (!additions.has('cohorts')) return lowered;
  const { target } = setup;
  return rewrite(lowered, (node): Condition | undefined => {
    if (node.kind !== 'rows' || (keepsRowSets && node.set.name !== undefined)) return undefined;
    if (!target.shapeRowSet) return simplifyRowSet(node);
    return blame(`Target "${target.name}"`, () => target.shapeRowSet?.(node));
  });
}
