import { parseTree, type Node } from 'jsonc-parser';
import type { Locator } from '../../base/diagnostics/diagnostic.js';
import { pointerKeys } from '../../base/diagnostics/pointer.js';
import { contentStart } from './content-start.js';

/** Parses the text again, with offsets, when the first position is asked for. */
export function jsonLocator(text: string): Locator {
  let tree: Node | undefined;
  return (pointer, part) => {
    if (pointer === '') {
      const start = contentStart(text);
      return { start, end: start + 1 };
    }
    let node = (tree ??= parseTree(text, [], { allowTrailingComma: true }));
    for (const key of pointerKeys(pointer)) {
      const child = node && childOf(node, key);
      if (!child) break;
      node = child;
    }
    if (part === 'key' && node?.parent?.type === 'property') node = node.parent.children?.[0];
    return node && { start: node.offset, end: node.offset + node.length };
  };
}

function childOf(node: Node, key: string): Node | undefined {
  if (node.type === 'array') return node.children?.[Number(key)];
  return node.children?.find(({ children }) => children?.[0]?.value === key)?.children?.[1];
}
