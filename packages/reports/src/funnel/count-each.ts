import type { Condition } from '@harvestql/core';
import type { Inquiry } from '../access/inquiry.js';
import type { Prepared } from '../source.js';
import { countInSearch } from './count-in-search.js';
import { shareParts } from './share-parts.js';

/**
 * Counts several queries in one search, or else in one pass. `owner` writes their parts, with the
 * `emit` hooks, and is where an error points.
 */
export async function countEach(
  { source }: Inquiry,
  owner: Prepared,
  queries: readonly Prepared[],
): Promise<number[]> {
  const { common, parts, needs } = shareParts(queries.map(({ condition }) => condition));
  const asQuery = (condition: Condition): Prepared => ({ ...owner, condition, diagnostics: [] });
  const [base, others] = [asQuery(common), parts.map(asQuery)];
  const counted = await countInSearch(source, base, others, needs);
  if (counted) return counted;

  const counts = needs.map(() => 0);
  for await (const batch of source.select(base, others).records([])) {
    for (const { also = [] } of batch) {
      needs.forEach((needed, at) => {
        if (needed.every((part) => also[part])) (counts[at] as number)++;
      });
    }
  }
  return counts;
}
