import { allOf, anyOf, atLeastRows, inRow, negate } from '../condition/combine.js';
import type { Condition } from '../condition/condition.js';
import type { RowSet } from '../condition/relations.js';
import { isRowSet } from '../condition/row-sets.js';
import { mapList } from './map-list.js';

/** `rowPath` is the row that the child stands in, if that is another than its parent's. */
export type ChangeChild = (child: Condition, rowPath?: string) => Condition;

/** The one place that knows the children of each kind. Gives the same node if none changes. */
export function mapConditionChildren(node: Condition, change: ChangeChild): Condition {
  switch (node.kind) {
    case 'and':
    case 'or': {
      const terms = mapList(node.terms, change);
      if (terms === node.terms) return node;
      return node.kind === 'and' ? allOf(terms) : anyOf(terms, node.minimum);
    }
    case 'not': {
      const term = change(node.term);
      return term === node.term ? node : negate(term);
    }
    case 'nested':
    case 'count':
    case 'named': {
      const term = change(node.term, node.path);
      if (term === node.term) return node;
      if (node.kind === 'named' || node.relation) return { ...node, term };
      if (node.kind === 'nested') return inRow(node.path, term);
      return atLeastRows(node.minimum, node.path, term);
    }
    case 'rows': {
      const set = mapSet(node.set, change);
      return set === node.set ? node : { ...node, set };
    }
    case 'constant':
    case 'ids':
    case 'exists':
    case 'terms':
    case 'range':
    case 'text':
    case 'pattern':
    case 'native':
    case 'compare':
      return node;
  }
}

/** The terms of a branch or a row, and of a row set those of its sources and its `having`s. */
export function childrenOf(node: Condition): Condition[] {
  const children: Condition[] = [];
  mapConditionChildren(node, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

function mapSet(set: RowSet<Condition>, change: ChangeChild): RowSet<Condition> {
  const members = mapList(set.members, (member) => {
    if (isRowSet(member)) return mapSet(member, change);
    const term = change(member.term, member.path);
    return term === member.term ? member : { ...member, term };
  });
  const having = set.having && change(set.having, '');
  return members === set.members && having === set.having ? set : { ...set, members, having };
}
