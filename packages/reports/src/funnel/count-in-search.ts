import { InputError } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';
import { splitBody } from '../access/search-body.js';
import type { Prepared, ReportSource } from '../source.js';

interface Bucket {
  readonly [part: string]: unknown;
  readonly doc_count: number;
}

/** Engines limit how deep aggregations go. */
const DEEPEST = 12;

/** Gives nothing if the engine cannot decide some part, or will not take them together. */
export async function countInSearch(
  source: ReportSource,
  base: Prepared,
  parts: readonly Prepared[],
  needs: readonly (readonly number[])[],
): Promise<number[] | undefined> {
  const { engine } = source;
  const bodies = engine && searchesOf(source, [base, ...parts]);
  const [own, ...others] = bodies?.map(splitBody) ?? [];
  if (!engine || !own) return undefined;
  if (others.some(({ rest }) => JSON.stringify(rest) !== JSON.stringify(own.rest)))
    return undefined;

  // Counts that start with the same parts share them, and each further part sees fewer records.
  const aggs: Record<string, unknown> = {};
  const routes = needs.map((needed) => {
    const levels = needed.slice(0, DEEPEST).map((part) => [part]);
    if (needed.length > DEEPEST) levels.push(needed.slice(DEEPEST));
    let holder: { aggs?: Record<string, unknown> } = { aggs };
    return levels.map((level) => {
      const name = `p${level.join('_')}`;
      const clauses = level.map((part) => others[part]?.query);
      const filter = clauses.length === 1 ? clauses[0] : { bool: { filter: clauses } };
      holder = ((holder.aggs ??= {})[name] ??= { filter }) as typeof holder;
      return name;
    });
  });
  try {
    const body = { ...own.rest, query: own.query, size: 0, ...(parts.length > 0 && { aggs }) };
    const { total, aggregations } = await engine.search(body);
    const root: Bucket = { ...aggregations, doc_count: total };
    return routes.map((route) => route.reduce((at, name) => at[name] as Bucket, root).doc_count);
  } catch (thrown) {
    if (engine.isRefusal(thrown)) return undefined;
    throw thrown;
  }
}

function searchesOf(source: ReportSource, queries: readonly Prepared[]): Data[] | undefined {
  try {
    const bodies = queries.map((query) => source.select(query).search);
    return bodies.every((body) => body !== undefined) ? bodies : undefined;
  } catch (thrown) {
    // A pass may do what a search cannot, and if not, it gives the reason.
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}
