import { nodesOf, pointerOf } from '@harvestql/core';
import type { Condition, Field, RowSource, RowsNode } from '@harvestql/core';
import { isRowSet, type RowSetMember } from '@harvestql/core/support';

type Member = RowSetMember<Condition>;

export interface ListUse {
  readonly path: string;
  readonly pointer: string;
}

/**
 * The lists in which a row can count though it has none of the fields that the condition reads. Such
 * a row passes `rx { day != d.day }`, and fails `rx { day = d.day }`. An engine that is asked for
 * `rx.day` alone leaves it out, so the first test needs the whole list.
 */
export function listsWhoseEmptyRowsCount(condition: Condition): ListUse[] {
  return nodesOf(condition).flatMap((node) =>
    sourcesOfNode(node).map(({ path }) => ({ path, pointer: pointerOf(node) })),
  );
}

function sourcesOfNode(node: Condition): RowSource<Condition>[] {
  if (node.kind === 'rows') return sourcesOfRowCount(node);
  const hasRows = node.kind === 'nested' || node.kind === 'count';
  return hasRows && !failsInEmptyRow(node.term) ? [node] : [];
}

function sourcesOfRowCount({ set, quantity }: RowsNode<Condition>): RowSource<Condition>[] {
  // `every` counts the rows that fail its `having`, too.
  if (quantity === 'every') return sourcesKeepingEmptyRows({ ...set, having: undefined });
  return quantity.distinct ? [] : sourcesKeepingEmptyRows(set);
}

function sourcesKeepingEmptyRows(member: Member): RowSource<Condition>[] {
  if (!isRowSet(member)) return failsInEmptyRow(member.term) ? [] : [member];
  const { order, having, name, members } = member;
  // An order drops the rows that lack its fields.
  if (order || (having && failsIfNamedRowIsEmpty(having, name))) return [];
  return members.flatMap(sourcesKeepingEmptyRows);
}

// The next two may say `false` when in doubt, which only fetches more.

function failsInEmptyRow(node: Condition): boolean {
  switch (node.kind) {
    case 'and':
      return node.terms.some(failsInEmptyRow);
    case 'or':
      return node.terms.every(failsInEmptyRow);
    case 'constant':
      return !node.value;
    case 'text':
      return node.search.mode === 'expression'
        ? failsInEmptyRow(node.search.expansion)
        : canBeMissing(node.field);
    case 'exists':
    case 'terms':
    case 'range':
    case 'pattern':
    case 'compare':
      return canBeMissing(node.field);
    case 'nested':
    case 'count':
      // An empty row has no rows below it. If empty ones count there, their list is fetched whole.
      return true;
    case 'not':
    case 'ids':
    case 'native':
    case 'named':
    case 'rows':
      return false;
  }
}

function failsIfNamedRowIsEmpty(node: Condition, name: string | undefined): boolean {
  const fails = (term: Condition): boolean => failsIfNamedRowIsEmpty(term, name);
  const keepsNoRow = (member: Member): boolean => {
    if (!isRowSet(member)) return fails(member.term);
    return (
      (member.having !== undefined && fails(member.having)) || member.members.every(keepsNoRow)
    );
  };
  switch (node.kind) {
    case 'and':
      return node.terms.some(fails);
    case 'or':
      return node.terms.every(fails);
    case 'nested':
    case 'count':
      return fails(node.term);
    case 'named':
      return (node.name === name && failsInEmptyRow(node.term)) || fails(node.term);
    case 'rows':
      return (node.quantity === 'every' || node.quantity.min > 0) && keepsNoRow(node.set);
    case 'compare':
      return Object.values(node.references).some(
        (reference) => reference.name === name && reference.fields.every(canBeMissing),
      );
    case 'not':
    case 'constant':
    case 'ids':
    case 'exists':
    case 'terms':
    case 'range':
    case 'text':
    case 'pattern':
    case 'native':
      return false;
  }
}

function canBeMissing({ constant }: Field): boolean {
  return constant === undefined;
}
