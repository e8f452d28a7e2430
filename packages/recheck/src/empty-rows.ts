import { nodesOf, pointerOf, type Condition, type RowsNode } from '@harvestql/core';
import type { Rows, Source } from './row-sources.js';

export interface RowUse {
  readonly path: string;
  readonly pointer: string;
}

/**
 * The rows that count even if they have none of the fields that the condition reads. An engine
 * drops such rows unless it is asked for their whole list.
 */
export function emptyRowsIn(condition: Condition): RowUse[] {
  return nodesOf(condition).flatMap((node) => {
    const isList = node.kind === 'nested' || node.kind === 'count';
    const sources =
      node.kind === 'rows' ? ofRows(node) : isList && !needsValue(node.term) ? [node] : [];
    return sources.map(({ path }) => ({ path, pointer: pointerOf(node) }));
  });
}

function ofRows({ set, quantity }: RowsNode<Condition>): Source[] {
  // `every` counts the rows that fail its `having`, too.
  if (quantity === 'every') return keptThoughEmpty({ ...set, having: undefined });
  return quantity.distinct ? [] : keptThoughEmpty(set);
}

function keptThoughEmpty(member: Rows | Source): Source[] {
  if (!('members' in member)) return needsValue(member.term) ? [] : [member];
  const { order, having, name, members } = member;
  if (order || (having && needsValueOf(name, having))) return [];
  return members.flatMap(keptThoughEmpty);
}

/** Whether a term fails in a row that holds nothing. */
function needsValue(node: Condition): boolean {
  if (node.kind === 'and') return node.terms.some(needsValue);
  if (node.kind === 'or') return node.terms.every(needsValue);
  if (node.kind === 'constant') return !node.value;
  if (node.kind === 'text' && node.search.mode === 'expression') {
    return needsValue(node.search.expansion);
  }
  if ('field' in node) return node.kind !== 'native' && node.field.constant === undefined;
  // It has no rows below it. Those that count though they are empty are found by themselves.
  return node.kind === 'nested' || node.kind === 'count';
}

/** Whether a term fails if the row of that name holds nothing. */
function needsValueOf(name: string | undefined, node: Condition): boolean {
  const needs = (part: Condition): boolean => needsValueOf(name, part);
  const isEmptied = (member: Rows | Source): boolean =>
    'members' in member
      ? (member.having !== undefined && needs(member.having)) || member.members.every(isEmptied)
      : needs(member.term);
  if (node.kind === 'and') return node.terms.some(needs);
  if (node.kind === 'or') return node.terms.every(needs);
  if (node.kind === 'nested' || node.kind === 'count') return needs(node.term);
  if (node.kind === 'named')
    return (node.name === name && needsValue(node.term)) || needs(node.term);
  if (node.kind === 'rows') {
    return (node.quantity === 'every' || node.quantity.min > 0) && isEmptied(node.set);
  }
  return (
    node.kind === 'compare' &&
    Object.values(node.references).some(
      (to) => to.name === name && to.fields.every(({ constant }) => constant === undefined),
    )
  );
}
