import type { Condition } from '../condition/condition.js';
import { isRowSet, type RowSetMember } from '../condition/row-sets.js';
import { RECORD_NAME } from '../query/reference.js';
import { childrenOf } from './condition-children.js';

type Member = RowSetMember<Condition>;

const cache = new WeakMap<Condition, ReadonlySet<string>>();

/**
 * The names of rows that a node uses, and that only a concept around it gives. `record` is never
 * among them. In `dx as d {} having rx { day > d.day }`, the name `d` is free in the `having`, and
 * none is free in the whole.
 */
export function freeNames(node: Condition): ReadonlySet<string> {
  let names = cache.get(node);
  if (!names) {
    names = new Set(namesUsedBy(node).filter((name) => name !== RECORD_NAME));
    cache.set(node, names);
  }
  return names;
}

/** The same, for a row set or one of its sources. A name may come several times. */
export function freeNamesOfMember(member: Member): string[] {
  const term = isRowSet(member) ? member.having : member.term;
  const inTerm = term ? [...freeNames(term)].filter((name) => name !== member.name) : [];
  if (isRowSet(member)) return [...inTerm, ...member.members.flatMap(freeNamesOfMember)];
  const parent = member.within?.name ?? RECORD_NAME;
  return parent === RECORD_NAME ? inTerm : [parent, ...inTerm];
}

function namesUsedBy(node: Condition): string[] {
  if (node.kind === 'compare') return Object.values(node.references).map(({ name }) => name);
  if (node.kind === 'rows') return freeNamesOfMember(node.set);
  const inChildren = childrenOf(node).flatMap((child) => [...freeNames(child)]);
  return node.kind === 'named' ? [node.name, ...inChildren] : inChildren;
}
