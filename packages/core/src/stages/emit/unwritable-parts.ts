import type { Condition } from '../../base/condition/condition.js';
import { BASIC_KINDS } from '../../base/condition/kinds.js';
import { isRowSet, type RowSetMember } from '../../base/condition/row-sets.js';
import type { Target } from '../../base/contracts/target.js';
import type { Report } from '../../base/diagnostics/diagnostic.js';
import { quote } from '../../base/support/wording.js';
import { mapConditionChildren } from '../../base/tree/condition-children.js';
import { pointerOf } from '../../base/tree/walk.js';

const RECHECK =
  'The commands "count" and "ids", and an evaluator, run it: the engine selects candidates, which are then rechecked.';

export function writesBasicKinds({ writes }: Target): boolean {
  return !writes || BASIC_KINDS.every((kind) => writes.includes(kind));
}

/** A report for each outermost node of a kind that the target does not write. */
export function unwritableParts(condition: Condition, { name, writes }: Target): Report[] {
  const reports: Report[] = [];
  function check(node: Condition): Condition {
    if ((writes ?? BASIC_KINDS).includes(node.kind)) return mapConditionChildren(node, check);
    const needsRecheck = writes && !BASIC_KINDS.includes(node.kind);
    reports.push({
      code: needsRecheck ? 'needs-recheck' : 'unsupported-by-target',
      pointer: pointerOf(node),
      message: `The target "${name}" cannot write ${describe(node)}.`,
      hint: writes && RECHECK,
    });
    return node;
  }
  check(condition);
  return reports;
}

function describe(node: Condition): string {
  if (node.kind === 'compare') return 'a test with a reference';
  if (node.kind === 'count') return 'a count of rows';
  if (node.kind === 'nested') return `a test in the rows of ${quote(node.path)}`;
  if (node.kind !== 'rows') return `a test of the kind "${node.kind}"`;
  if (node.quantity !== 'every' && node.quantity.distinct) return 'a count of distinct values';
  const isPool = node.set.members.length > 1;
  return (
    describeSet(node.set) ??
    (isPool ? 'a count of the rows of several concepts' : 'a test with a reference')
  );
}

function describeSet(set: RowSetMember<Condition>): string | undefined {
  if (!isRowSet(set)) {
    if (set.pooledIn === undefined) return undefined;
    return `a test in one row of ${quote(set.path)}, which the index does not nest`;
  }
  if (set.order) return `the ${set.order.pick} of several rows`;
  if (set.having) return 'a "having" that looks beyond its own row';
  return set.members.map(describeSet).find((reason) => reason !== undefined);
}
