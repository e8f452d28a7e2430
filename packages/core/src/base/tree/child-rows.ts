import type { Condition } from '../condition/condition.js';
import type { RowSet } from '../condition/relations.js';
import { isBelow } from '../query/paths.js';
import { nodesOf } from './walk.js';

/** The first node that looks at child documents, with the path of those. */
export function childRowsIn(
  condition: Condition,
  childRows: ReadonlyMap<string, unknown>,
): { readonly node: Condition; readonly path: string } | undefined {
  if (childRows.size === 0) return undefined;
  const children = [...childRows.keys()];
  for (const node of nodesOf(condition)) {
    const own = node.kind === 'rows' ? pathsOf(node.set) : 'path' in node ? [node.path] : [];
    const path = children.find((child) => own.some((at) => at === child || isBelow(at, child)));
    if (path !== undefined) return { node, path };
  }
  return undefined;
}

function pathsOf({ members }: RowSet<Condition>): string[] {
  return members.flatMap((member) => ('members' in member ? pathsOf(member) : member.path));
}
