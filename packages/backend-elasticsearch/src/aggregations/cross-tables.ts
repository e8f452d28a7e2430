import type { Combination } from '@harvestql/reports';

/** Records split by each of some parts, from which the counts of several combinations follow. */
export interface CrossTable {
  /** The parts that all its records pass. */
  readonly within: Combination;
  /** The parts that split them. Each doubles the buckets. */
  readonly by: Combination;
  readonly serves: readonly Combination[];
}

const MOST_PARTS_IN_ONE = 8;
/** Keeps the longest funnel under 10,000 buckets, which is where some engines stop. */
const BLOCK_LENGTH = 4;

/**
 * A few parts make one table. More would make too many buckets, so they are cut into blocks, and the
 * combinations that differ only within one block share a table.
 *
 * With the parts 0 to 11, "all but 4", "all but 5", "all but 6" and "all but 7" differ only in the
 * second block. Their table is within 0–3 and 8–11, and is split by 4–7: 16 cells in place of 4,096.
 */
export function crossTablesFor(combinations: readonly Combination[]): CrossTable[] {
  const used = [...new Set(combinations.flat())].sort((left, right) => left - right);
  if (used.length <= MOST_PARTS_IN_ONE) return [tableOf(combinations)];

  // A combination could join one table for each block that it has a part in.
  const blockOf = new Map(used.map((part, at) => [part, Math.floor(at / BLOCK_LENGTH)]));
  const choices = combinations.map((parts) =>
    [...new Set(parts.map((part) => blockOf.get(part)))].map(
      (block) => `${block} within ${parts.filter((part) => blockOf.get(part) !== block)}`,
    ),
  );
  const votes = new Map<string, number>();
  const votesFor = (table: string): number => votes.get(table) ?? 0;
  for (const table of choices.flat()) votes.set(table, votesFor(table) + 1);

  // Each joins the table that the most others could join too.
  const members = new Map<string, Combination[]>();
  combinations.forEach((combination, at) => {
    const own = choices[at] as string[];
    const table = own.reduce((best, next) => (votesFor(next) > votesFor(best) ? next : best), '');
    members.set(table, [...(members.get(table) ?? []), combination]);
  });
  return [...members.values()].map(tableOf);
}

function tableOf(serves: readonly Combination[]): CrossTable {
  const parts = [...new Set(serves.flat())];
  const within = parts.filter((part) => serves.every((combination) => combination.includes(part)));
  return { within, by: parts.filter((part) => !within.includes(part)), serves };
}
