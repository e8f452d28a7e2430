import type { Condition } from '@harvestql/core';
import { childrenOf } from '@harvestql/core/support';

/** Whether it orders, names or compares rows. If not, each row can be tested by itself. */
export function hasRelations(node: Condition): boolean {
  const isRelation = node.kind === 'rows' || node.kind === 'named' || node.kind === 'compare';
  return isRelation || childrenOf(node).some(hasRelations);
}
