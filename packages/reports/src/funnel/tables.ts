import type { Needs } from './share-parts.js';

/** Records by each combination of some parts, from which several counts follow. */
export interface Table {
  /** The parts that all its records pass. */
  readonly within: Needs;
  /** The parts that divide them. Each doubles the buckets. */
  readonly by: Needs;
  readonly serves: readonly Needs[];
}

const MOST_IN_ONE = 8;
/** Keeps the longest funnel under 10,000 buckets, which is where some engines stop. */
const BLOCK = 4;

/**
 * A few parts make one table. More are cut into blocks, and the counts that differ only within one
 * block share a table.
 */
export function tablesFor(needs: readonly Needs[]): Table[] {
  const used = [...new Set(needs.flat())].sort((left, right) => left - right);
  if (used.length <= MOST_IN_ONE) return [tableOf(needs)];
  const blockOf = new Map(used.map((part, at) => [part, Math.floor(at / BLOCK)]));
  const choices = needs.map((needed) =>
    [...new Set(needed.map((part) => blockOf.get(part)))].map(
      (block) => `${block} within ${needed.filter((part) => blockOf.get(part) !== block)}`,
    ),
  );
  const takers = new Map<string, number>();
  for (const key of choices.flat()) takers.set(key, (takers.get(key) ?? 0) + 1);
  const takersOf = (key: string): number => takers.get(key) ?? 0;

  const groups = new Map<string, Needs[]>();
  needs.forEach((needed, at) => {
    const keys = choices[at] as string[];
    const key = keys.reduce((best, next) => (takersOf(next) > takersOf(best) ? next : best), '');
    groups.set(key, [...(groups.get(key) ?? []), needed]);
  });
  return [...groups.values()].map(tableOf);
}

function tableOf(serves: readonly Needs[]): Table {
  const parts = [...new Set(serves.flat())];
  const within = parts.filter((part) => serves.every((needed) => needed.includes(part)));
  return { within, by: parts.filter((part) => !within.includes(part)), serves };
}
