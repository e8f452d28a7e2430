import type { Data } from '@harvestql/core/support';
import { splitBody } from '../access/search-body.js';
import type { SearchEngine } from '../source.js';
import type { Needs } from './share-parts.js';

interface Bucket {
  readonly [part: string]: unknown;
  readonly doc_count: number;
}

/** Engines limit how deep aggregations go. */
const DEEPEST = 12;

/** Gives nothing if the engine will not take the parts together. */
export async function countInSearch(
  engine: SearchEngine,
  base: Data,
  searches: readonly (Data | undefined)[],
  needs: readonly Needs[],
): Promise<Map<Needs, number> | undefined> {
  const own = splitBody(base);
  const parts = searches.map((search) => search && splitBody(search));
  const differs = parts.some(
    (part) => part && JSON.stringify(part.rest) !== JSON.stringify(own.rest),
  );
  if (differs || needs.length === 0) return undefined;

  // Counts that start with the same parts share them, and each further part sees fewer records.
  const top: { aggs?: Record<string, unknown> } = {};
  const routes = needs.map((listed) => {
    const needed = fullerHalfFirst(listed, parts.length / 2);
    const levels = needed.slice(0, DEEPEST).map((part) => [part]);
    if (needed.length > DEEPEST) levels.push(needed.slice(DEEPEST));
    let holder = top;
    return levels.map((level) => {
      const name = `p${level.join('_')}`;
      const clauses = level.map((part) => parts[part]?.query);
      const filter = clauses.length === 1 ? clauses[0] : { bool: { filter: clauses } };
      holder = ((holder.aggs ??= {})[name] ??= { filter }) as typeof holder;
      return name;
    });
  });
  try {
    const reply = await engine.search({ ...own.rest, query: own.query, size: 0, ...top });
    const root: Bucket = { ...reply.aggregations, doc_count: reply.total };
    const countAt = (route: readonly string[] = []): number =>
      route.reduce((bucket, name) => bucket[name] as Bucket, root).doc_count;
    return new Map(needs.map((needed, at) => [needed, countAt(routes[at])]));
  } catch (thrown) {
    if (engine.isRefusal(thrown)) return undefined;
    throw thrown;
  }
}

/** The counts that lack one early part then share all the late ones, as the others share the early. */
function fullerHalfFirst(needed: Needs, middle: number): Needs {
  const [early, late] = [needed.filter((at) => at < middle), needed.filter((at) => at >= middle)];
  return late.length > early.length ? [...late, ...early] : needed;
}
