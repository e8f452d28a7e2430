import { nodesOf, type Condition, type FieldSchema, type Relation } from '@harvestql/core';
import { isBelow, rowPathsOf } from '@harvestql/core/support';

/** The paths whose rows are child documents, each before those of its own children. */
export type ChildRows = ReadonlyMap<string, Relation>;

export function childRowsOf({ fields }: FieldSchema): ChildRows {
  const found = [...fields.values()].flatMap(({ path, relation }) =>
    relation ? [[path, relation] as const] : [],
  );
  return new Map(found.sort(([a], [b]) => a.length - b.length));
}

/** The first node that looks at child documents, with the path of those. */
export function childRowsIn(
  condition: Condition,
  childRows: ChildRows,
): { readonly node: Condition; readonly path: string } | undefined {
  const children = [...childRows.keys()];
  for (const node of nodesOf(condition)) {
    const own = rowPathsOf(node);
    const path = children.find((child) => own.some((at) => at === child || isBelow(at, child)));
    if (path !== undefined) return { node, path };
  }
  return undefined;
}
