import type { RowSet, RowSource } from './relations.js';

export type RowSetMember<Term> = RowSet<Term> | RowSource<Term>;

export function isRowSet<Term>(member: RowSetMember<Term>): member is RowSet<Term> {
  return 'members' in member;
}

/** Every source of a set's rows, however deep in its members. */
export function sourcesOf<Term>(member: RowSetMember<Term>): RowSource<Term>[] {
  return isRowSet(member) ? member.members.flatMap(sourcesOf) : [member];
}

/** The set, and every set among its members. */
export function setsOf<Term>(member: RowSetMember<Term>): RowSet<Term>[] {
  return isRowSet(member) ? [member, ...member.members.flatMap(setsOf)] : [];
}
