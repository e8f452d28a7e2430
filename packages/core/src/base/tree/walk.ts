import type { Condition } from '../condition/condition.js';
import type { Draft } from '../condition/draft.js';
import type { CheckedNode, CheckedQuery } from '../query/checked-query.js';
import { mapConditionChildren } from './condition-children.js';
import { mapQueryChildren } from './query-children.js';

type AnyNode = Condition | CheckedNode;

type KindOf<Node> = Node extends { kind: infer Kind }
  ? Kind
  : Node extends { type: infer Type }
    ? Type
    : never;

/** One function for each kind of node, so that `tsc` names any that is left out. */
export type Visitor<Node, Result> = {
  readonly [Kind in KindOf<Node> & string]: (
    node: Extract<Node, { readonly kind: Kind } | { readonly type: Kind }>,
  ) => Result;
};

/**
 * Calls the visitor's function for this node of a condition or of a checked query.
 *
 * @example
 * const size = (node: CheckedParamTerm): number =>
 *   visit(node, { param: () => 1, branch: ({ terms }) => terms.reduce((n, t) => n + size(t), 0) });
 */
export function visit<Node extends AnyNode, Result>(
  node: Node,
  visitor: Visitor<Node, Result>,
): Result {
  const kind = (node as Condition).kind ?? (node as CheckedNode).type;
  const handle = (visitor as unknown as Partial<Record<string, (node: Node) => Result>>)[kind];
  if (!handle) throw new Error(`it has no case for a node of the kind "${kind}".`);
  return handle(node);
}

/**
 * Every node, each before its children.
 *
 * @example
 * const paths = nodesOf(condition).flatMap((node) => ('field' in node ? [node.field.path] : []));
 */
export function nodesOf(root: Condition): Condition[];
export function nodesOf(root: CheckedQuery | CheckedNode): CheckedNode[];
export function nodesOf(root: AnyNode | CheckedQuery): AnyNode[] {
  const nodes: AnyNode[] = [];
  function add(node: AnyNode): AnyNode {
    nodes.push(node);
    return mapChildren(node, add);
  }
  add(isQuery(root) ? root.term : root);
  return nodes;
}

/**
 * Rebuilds a tree from the leaves up. `change` returns a node to take the place of the one that it
 * gets, or nothing to keep it. What does not change stays the same object.
 *
 * @example
 * rewrite(condition, (node) => (node.kind === 'ids' ? constant(false) : undefined));
 */
export function rewrite(root: Condition, change: (node: Condition) => Condition | void): Condition;
export function rewrite(root: Condition, change: (node: Condition) => Draft | void): Draft;
export function rewrite<Root extends CheckedQuery | CheckedNode>(
  root: Root,
  change: (node: CheckedNode) => CheckedNode | void,
): Root;
export function rewrite(root: AnyNode | CheckedQuery, change: (node: never) => unknown): unknown {
  function rebuild(node: AnyNode): AnyNode {
    const rebuilt = mapChildren(node, rebuild);
    return (change(rebuilt as never) as AnyNode | undefined) ?? rebuilt;
  }
  if (!isQuery(root)) return rebuild(root);
  const term = rebuild(root.term);
  return term === root.term ? root : { term };
}

/** The place of a branch is that of its first test. */
export function pointerOf(node: Condition): string {
  return nodesOf(node).find((each) => 'pointer' in each)?.pointer ?? '';
}

function isQuery(root: AnyNode | CheckedQuery): root is CheckedQuery {
  return !('kind' in root || 'type' in root);
}

function mapChildren(node: AnyNode, change: (child: AnyNode) => AnyNode): AnyNode {
  const changeAlike = <Node extends AnyNode>(child: Node): Node => change(child) as Node;
  return 'kind' in node
    ? mapConditionChildren(node, changeAlike)
    : mapQueryChildren(node, changeAlike);
}
