import type { Data } from '@harvestql/core/support';
import type { Recheck } from '@harvestql/recheck';
import type { CurrentIndex, ScrollOptions } from './current-index.js';
import { hasCode } from './engine-error.js';
import { isBefore } from './engine.js';
import { asking } from './named-clauses.js';
import { partial, type Hit, type Page } from './page.js';
import { survey } from './survey.js';

export interface Wanted extends Pick<ScrollOptions, 'source' | 'size' | 'signal'> {
  /** What is needed of a member: only that it is one, its hit, or the recheck's further verdicts. */
  readonly need: 'count' | 'hits' | 'verdicts';
}

export type Part =
  /** A page of the `total` that must be rechecked. */
  | { readonly unsure: readonly Hit[]; readonly total: number }
  | { readonly sure: readonly Hit[] }
  | { readonly sure: readonly never[]; readonly counted: number };

type Pages = AsyncGenerator<Page, void>;

/** Up to so many candidates, a closer search costs more than it saves. */
const FEW = 500;
const STRETCHES = 16;
/** Aggregations see the candidates before a `post_filter` does. */
const ALL = { all: { filter: { match_all: {} } } };
/** Each write gives its record a higher number, so the sum tells whether any candidate changed. */
const STATE = { ...ALL, writes: { sum: { field: '_seq_no' } } };

/** Every candidate once, as the index was at one moment. It fetches as few of them as it can. */
export async function* candidatesOf(
  index: CurrentIndex,
  body: Data,
  recheck: Recheck<object>,
  { source: wanted = false, size: most = Infinity, signal, need }: Wanted,
): AsyncGenerator<Part, void> {
  const { fields, questions } = recheck;
  const source = fields === true || wanted === true || withoutInner([...fields, ...(wanted || [])]);
  const { hits, total, pageSize } = await survey(index, body, { source, signal });
  const size = Math.min(most, pageSize);
  if (hits.length === total && (total === 0 || questions.length === 0))
    return yield { unsure: hits, total };

  const sample = hits.map(({ _id, _source }) => ({ id: _id, source: _source }));
  const narrowed =
    total > Math.min(FEW, index.pageSize) ? recheck.narrow(sample, STRETCHES) : undefined;
  const search = (narrowed?.search ?? body) as Data;
  const fetch = (more: Data, onOpen?: ScrollOptions['onOpen']): Pages =>
    index.scroll({ ...asking(search, questions), ...more }, { source, signal, size, onOpen });

  const { engine } = index;
  const isPlain = !['post_filter', 'aggs', 'aggregations'].some((key) => key in search);
  const sure = engine && isPlain && (narrowed?.sure?.search as Data | undefined)?.query;
  const rest = { post_filter: { bool: { must_not: sure } } };
  if (sure && need === 'count') {
    let counted = 0;
    yield* unsure(
      fetch({ ...rest, aggs: ALL }, (page) => (counted = countOfAll(page) - page.total)),
    );
    return yield { sure: [], counted };
  }
  if (sure && need === 'hits' && !isBefore(engine, 6)) {
    const states: string[] = [];
    const onOpen = (page: Page): unknown =>
      states.push(JSON.stringify([countOfAll(page), page.aggregations?.writes]));
    const known = index.scroll(
      { ...search, post_filter: sure, aggs: STATE },
      { source: wanted, size: wanted ? size : most, signal, onOpen },
    );
    const open = fetch({ ...rest, aggs: STATE }, onOpen);
    if (yield* together(known, open, () => states[0] === states[1])) return;
  }
  yield* unsure(fetch({}));
}

async function* unsure(pages: Pages): AsyncGenerator<Part, void> {
  for await (const { hits, total } of pages) yield { unsure: hits, total };
}

/** Reads both in turn, so that neither expires. Yields nothing unless they saw the same records. */
async function* together(
  known: Pages,
  open: Pages,
  agree: () => boolean,
): AsyncGenerator<Part, boolean> {
  try {
    const first = await Promise.allSettled([known.next(), open.next()]);
    // Not every index numbers its writes.
    if (first.some((one) => one.status === 'rejected' && hasCode(one.reason, 'refused')))
      return false;
    let [sure, rest] = first.map((one) => {
      if (one.status === 'rejected') throw one.reason;
      return one.value.value;
    });
    if (!agree()) return false;
    while (sure || rest) {
      if (sure) yield { sure: sure.hits };
      if (rest) yield { unsure: rest.hits, total: rest.total };
      [sure, rest] = [(await known.next()).value, (await open.next()).value];
    }
    return true;
  } finally {
    await Promise.all([known.return(), open.return()]);
  }
}

function countOfAll({ aggregations }: Page): number {
  const count = (aggregations?.all as Data | undefined)?.doc_count;
  if (typeof count !== 'number') throw partial('the reply lacks the count of the candidates');
  return count;
}

/** A path within another adds nothing. */
function withoutInner(paths: readonly string[]): string[] {
  return [...new Set(paths)].filter((path) => !paths.some((outer) => path.startsWith(`${outer}.`)));
}
