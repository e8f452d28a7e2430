import type { CheckedNode, CheckedRows } from '../query/checked-query.js';
import { mapList } from './map-list.js';

type Change = <Node extends CheckedNode>(child: Node) => Node;

/** The one place that knows the children of each type. Gives the same node if none changes. */
export function mapQueryChildren(node: CheckedNode, change: Change): CheckedNode {
  const withParams = <Rows extends CheckedRows>(rows: Rows): Rows =>
    amended(rows, { params: mapList(rows.params, change) });
  switch (node.type) {
    case 'branch':
      return amended(node, { terms: mapList<CheckedNode>(node.terms, change) });
    case 'concept':
      return amended(withParams(node), {
        elsewhere: node.elsewhere && mapList(node.elsewhere, withParams),
        having: node.having && change(node.having),
      });
    case 'union':
      return amended(node, {
        terms: mapList(node.terms, change),
        having: node.having && change(node.having),
      });
    case 'param':
      return node;
  }
}

function amended<Node extends object>(node: Node, keys: { [Key in keyof Node]?: unknown }): Node {
  const changes = Object.entries(keys).filter(([key, value]) => value !== node[key as keyof Node]);
  return changes.length === 0 ? node : { ...node, ...Object.fromEntries(changes) };
}
