import type { Condition, RowSet, RowSource } from '@harvestql/core';

export type Rows = RowSet<Condition>;
export type Source = RowSource<Condition>;

export function sourcesOf(member: Rows | Source): Source[] {
  return 'members' in member ? member.members.flatMap(sourcesOf) : [member];
}

/** The set, and every set that it pools. */
export function setsOf(member: Rows | Source): Rows[] {
  return 'members' in member ? [member, ...member.members.flatMap(setsOf)] : [];
}
