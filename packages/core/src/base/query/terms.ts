import type { Branch, Param, ParamTerm, Term } from './query.js';

type KindOf<Node> = Node extends { readonly type: infer Type } ? Type : 'param';

/** One function for each kind of node, so that `tsc` names any that is left out. */
export type TermVisitor<Node extends Term | ParamTerm, Result> = {
  readonly [Kind in KindOf<Node> & string]: (
    node: Kind extends 'param' ? Param : Extract<Node, { readonly type: Kind }>,
  ) => Result;
};

/** The kind of a node of a valid query as it is written: in any letter case, and a param has none. */
export function kindOfTerm<Node extends Term | ParamTerm>(node: Node): KindOf<Node> {
  const { type } = node as { readonly type?: unknown };
  return (typeof type === 'string' ? type.toLowerCase() : 'param') as KindOf<Node>;
}

/** Calls the visitor's function for this node of a valid query as it is written. */
export function visitTerm<Node extends Term | ParamTerm, Result>(
  node: Node,
  visitor: TermVisitor<Node, Result>,
): Result {
  const kind = kindOfTerm(node) as string;
  const handlers = visitor as unknown as Partial<Record<string, (node: Node) => Result>>;
  const handle = Object.hasOwn(handlers, kind) ? handlers[kind] : undefined;
  if (!handle) throw new Error(`A query has no node of the type "${kind}" in this place.`);
  return handle(node);
}

/** A term that holds when all of these do. */
export function allOfTerms(terms: readonly Term[]): Term {
  const branch: Branch<Term> = { type: 'branch', operator: 'and', terms };
  return terms.length === 1 ? (terms[0] as Term) : branch;
}
