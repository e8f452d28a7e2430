import { isBelow } from '../query/paths.js';
import type { Condition } from './condition.js';
import type { Constant } from './draft.js';

// These keep branches of one kind flat. They leave constants in place, for `folding.ts` to remove.

/** What the builders make. A tree whose nodes include these can use them, as `Condition` does. */
export type Logical<Node> =
  | Constant
  | { readonly kind: 'and'; readonly terms: readonly Node[] }
  | { readonly kind: 'or'; readonly terms: readonly Node[]; readonly minimum: number }
  | { readonly kind: 'not'; readonly term: Node };

export interface AnyNode {
  readonly kind: string;
}

export const ALWAYS: Constant = { kind: 'constant', value: true };
export const NEVER: Constant = { kind: 'constant', value: false };

export function constantOf(value: boolean): Constant {
  return value ? ALWAYS : NEVER;
}

export function isConstant(node: AnyNode, value: boolean): boolean {
  return node.kind === 'constant' && (node as Constant).value === value;
}

export function allOf<Node extends AnyNode = Condition>(
  terms: readonly Node[],
): Node | Logical<Node> {
  if (terms.length < 2) return terms[0] ?? ALWAYS;
  return { kind: 'and', terms: flatten(terms, isAnd) };
}

/** Holds when at least `minimum` of the terms do. */
export function anyOf<Node extends AnyNode = Condition>(
  terms: readonly Node[],
  minimum = 1,
): Node | Logical<Node> {
  if (minimum < 1) return ALWAYS;
  if (minimum > terms.length) return NEVER;
  if (minimum === terms.length) return allOf(terms);
  return { kind: 'or', terms: minimum === 1 ? flatten(terms, isPlainOr) : terms, minimum };
}

export function negate<Node extends AnyNode = Condition>(term: Node): Node | Logical<Node> {
  const logical = term as AnyNode as Logical<Node>;
  return logical.kind === 'not' ? logical.term : { kind: 'not', term };
}

/** An inner row implies its outer one, so it needs no second wrapper. */
export function inRow(path: string, term: Condition): Condition {
  return term.kind === 'nested' && isBelow(term.path, path) ? term : { kind: 'nested', path, term };
}

export function atLeastRows(minimum: number, path: string, term: Condition): Condition {
  if (minimum < 2) return minimum < 1 ? ALWAYS : inRow(path, term);
  return { kind: 'count', path, term, minimum };
}

/** The terms that must all hold for the node to hold: those of an `and`, or the node itself. */
export function conjunctsOf(node: Condition): readonly Condition[] {
  return node.kind === 'and' ? node.terms.flatMap(conjunctsOf) : [node];
}

function isAnd(term: AnyNode): boolean {
  return term.kind === 'and';
}

function isPlainOr(term: AnyNode): boolean {
  return term.kind === 'or' && (term as AnyNode & { minimum: number }).minimum === 1;
}

function flatten<Node extends AnyNode>(
  terms: readonly Node[],
  isAlike: (term: AnyNode) => boolean,
): readonly Node[] {
  if (!terms.some(isAlike)) return terms;
  const flat: Node[] = [];
  for (const term of terms) {
    if (!isAlike(term)) flat.push(term);
    else for (const inner of (term as Node & { terms: readonly Node[] }).terms) flat.push(inner);
  }
  return flat;
}
