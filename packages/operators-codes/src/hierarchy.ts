import { defineService } from '@harvestql/core';

export interface CodeHierarchy {
  /** The codes directly below one, or nothing if the hierarchy lacks it. */
  childrenOf(code: string): Iterable<string> | undefined;
}

/** Provide it yourself to answer from a store of your own. */
export const codeHierarchy = defineService<CodeHierarchy>('codeHierarchy');

export type CodePairs = Iterable<readonly [parent: string | number, child: string | number]>;

export function hierarchyOf(pairs: CodePairs): CodeHierarchy {
  const children = new Map<string, string[] | undefined>();
  for (const pair of pairs) {
    const [parent, child] = [String(pair[0]), String(pair[1])];
    const known = children.get(parent);
    if (known) known.push(child);
    else children.set(parent, [child]);
    if (!children.has(child)) children.set(child, undefined);
  }
  return { childrenOf: (code) => children.get(code) ?? (children.has(code) ? [] : undefined) };
}

/** The codes and all below them, each once. The pairs may skip levels, or run in circles. */
export function withDescendants(codes: readonly string[], hierarchy: CodeHierarchy): Set<string> {
  const found = new Set(codes);
  for (const code of found) for (const child of hierarchy.childrenOf(code) ?? []) found.add(child);
  return found;
}
