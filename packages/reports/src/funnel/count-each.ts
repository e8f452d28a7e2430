import { InputError, type Condition } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';
import type { Inquiry } from '../access/inquiry.js';
import type { Prepared, ReportSource } from '../source.js';
import { countInSearch } from './count-in-search.js';
import { shareParts, type Needs, type SharedParts } from './share-parts.js';

type AsQuery = (condition: Condition) => Prepared;

/**
 * Counts several queries: in one search those that an engine decides, and in one pass the others.
 * `owner` writes their parts, with the `emit` hooks, and is where an error points.
 */
export async function countEach(
  { source }: Inquiry,
  owner: Prepared,
  queries: readonly Prepared[],
): Promise<number[]> {
  const shared = shareParts(queries.map(({ condition }) => condition));
  const { common, parts, needs } = shared;
  const asQuery: AsQuery = (condition) => ({ ...owner, condition, diagnostics: [] });
  const [base, ...searches] = [common, ...parts].map((part) => searchFor(source, asQuery(part)));
  const decided = needs.filter((needed) => needed.every((part) => searches[part]));
  const { engine } = source;
  const counts =
    (engine && base && (await countInSearch(engine, base, searches, decided))) || new Map();
  const open = needs.filter((needed) => !counts.has(needed));
  const passed =
    open.length > 0 && (await countInPass(source, { ...shared, needs: open }, asQuery));
  return needs.map((needed) => counts.get(needed) ?? (passed && passed.get(needed)));
}

function searchFor(source: ReportSource, query: Prepared): Data | undefined {
  try {
    return source.engine && source.select(query).search;
  } catch (thrown) {
    // A pass may do what a search cannot, and if not, it gives the reason.
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}

async function countInPass(
  source: ReportSource,
  { common, parts, needs }: SharedParts,
  asQuery: AsQuery,
): Promise<Map<Needs, number>> {
  const partAt = (at: number): Condition => parts[at] as Condition;
  // A cluster need only send the records that one of the widest queries may select.
  const isWithin = (inner: Needs, outer: Needs): boolean =>
    inner.length > outer.length && outer.every((part) => inner.includes(part));
  const widest = needs.filter((needed) => !needs.some((other) => isWithin(needed, other)));
  const terms = [...new Map(widest.map((needed) => [needed.join(), needed])).values()].map(
    (needed): Condition => ({ kind: 'and', terms: needed.map(partAt) }),
  );
  const isNarrowed = source.engine && widest.every(({ length }) => length > 0);
  const some: Condition =
    terms.length === 1 ? (terms[0] as Condition) : { kind: 'or', terms, minimum: 1 };
  const base: Condition = isNarrowed ? { kind: 'and', terms: [common, some] } : common;

  const used = [...new Set(needs.flat())];
  const places = needs.map((needed) => needed.map((part) => used.indexOf(part)));
  const counts = needs.map(() => 0);
  const selected = source.select(asQuery(base), used.map(partAt).map(asQuery));
  for await (const batch of selected.records([])) {
    for (const { also = [] } of batch) {
      places.forEach((own, at) => {
        if (own.every((place) => also[place])) (counts[at] as number)++;
      });
    }
  }
  return new Map(needs.map((needed, at) => [needed, counts[at] as number]));
}
