import { inRow } from '../../base/condition/combine.js';
import { isRowSet } from '../../base/condition/row-sets.js';
import type { Condition } from '../../base/condition/condition.js';
import type { RowSet, RowSource } from '../../base/condition/relations.js';
import type { Run } from '../../base/contracts/run.js';
import { mapConditionChildren } from '../../base/tree/condition-children.js';
import { pointerOf } from '../../base/tree/walk.js';

/** An index pools the rows that the set-up declares, so no target may meet them as `nested`. */
export function separateDeclaredRows(condition: Condition, { setup, timeZone }: Run): Condition {
  const { declaredRows } = setup;

  function marked(set: RowSet<Condition>): RowSet<Condition> {
    const mark = (member: RowSource<Condition>): RowSource<Condition> => ({
      ...member,
      pooledIn: declaredRows.get(member.path),
    });
    return { ...set, members: set.members.map((m) => (isRowSet(m) ? marked(m) : mark(m))) };
  }

  function separate(whole: Condition, rowPath: string): Condition {
    if (whole.kind === 'nested' || whole.kind === 'count') {
      const pooledIn = declaredRows.get(whole.path);
      if (pooledIn !== undefined) return separateRows(whole, pooledIn, rowPath);
    }
    const node = mapConditionChildren(whole, (child, own = rowPath) => separate(child, own));
    return node.kind === 'rows' ? { ...node, set: marked(node.set) } : node;
  }

  function separateRows(
    node: Extract<Condition, { kind: 'nested' | 'count' }>,
    pooledIn: string,
    rowPath: string,
  ): Condition {
    const { path } = node;
    const term = separate(node.term, path);
    if (node.kind === 'nested' && needsOneValue(term)) {
      return pooledIn.length > rowPath.length ? inRow(pooledIn, term) : term;
    }
    return {
      kind: 'rows',
      pointer: pointerOf(term),
      set: { members: [{ path, term, pooledIn }] },
      quantity: { min: node.kind === 'count' ? node.minimum : 1 },
      timeZone: timeZone.name,
    };
  }

  return declaredRows.size > 0 ? separate(condition, '') : condition;
}

/** Such a test holds in some row exactly when it holds on the values of all rows together. */
function needsOneValue(node: Condition): boolean {
  if (node.kind === 'or') return node.minimum === 1 && node.terms.every(needsOneValue);
  if (node.kind !== 'text') return ['terms', 'range', 'exists', 'pattern'].includes(node.kind);
  return node.search.mode === 'words'
    ? node.search.minimum === 1
    : node.search.mode !== 'expression';
}
