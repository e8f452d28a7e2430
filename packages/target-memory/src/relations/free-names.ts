import { type Condition, type RowSet, type RowSource } from '@harvestql/core';

type Member = RowSet<Condition> | RowSource<Condition>;

const known = new WeakMap<object, ReadonlySet<string>>();

/** Whether a part's result is settled by the record, the current row and the row called `own`. */
export function isSettled(part: Condition | Member, own?: string): boolean {
  return [...freeNames(part)].every((name) => name === 'record' || name === own);
}

export function hasRelations(node: Condition): boolean {
  if (node.kind === 'rows' || node.kind === 'named' || node.kind === 'compare') return true;
  return 'terms' in node
    ? node.terms.some(hasRelations)
    : 'term' in node && hasRelations(node.term);
}

function freeNames(part: Condition | Member): ReadonlySet<string> {
  const names = known.get(part) ?? new Set('kind' in part ? ofNode(part) : ofMember(part));
  known.set(part, names);
  return names;
}

function ofNode(node: Condition): string[] {
  if (node.kind === 'compare') return Object.values(node.references).map(({ name }) => name);
  if (node.kind === 'rows') return [...freeNames(node.set)];
  if (node.kind === 'named') return [node.name, ...freeNames(node.term)];
  const children = 'terms' in node ? node.terms : 'term' in node ? [node.term] : [];
  return children.flatMap((child) => [...freeNames(child)]);
}

function ofMember(member: Member): string[] {
  const term = 'members' in member ? member.having : member.term;
  const used = [...(term ? freeNames(term) : [])].filter((name) => name !== member.name);
  if ('members' in member) return [...used, ...member.members.flatMap((m) => [...freeNames(m)])];
  return member.within ? [member.within.name, ...used] : used;
}
