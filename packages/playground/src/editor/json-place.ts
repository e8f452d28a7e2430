import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';

/** The text under a key of the nearest JSON object around the cursor that has one. */
export function enclosing(
  key: 'concept' | 'id',
  { state, pos }: { readonly state: EditorState; readonly pos: number },
): string {
  const property = String.raw`"${key}"\s*:\s*"([^"]*)"`;
  for (let node = syntaxTree(state).resolveInner(pos).parent; node; node = node.parent) {
    for (const { from, to } of node.getChildren('Property')) {
      const [, text] = new RegExp(`^${property}$`).exec(state.sliceDoc(from, to)) ?? [];
      if (text !== undefined) return text;
    }
  }
  // JSON that is still being typed may have no tree to ask.
  return [...state.sliceDoc(0, pos).matchAll(new RegExp(property, 'g'))].at(-1)?.[1] ?? '';
}
