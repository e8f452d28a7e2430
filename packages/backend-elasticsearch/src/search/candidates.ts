import type { RecordBatch } from '@harvestql/backend';
import type { Data } from '@harvestql/core/support';
import type { Recheck } from '@harvestql/recheck';
import { isBefore } from '../connection/engine.js';
import { hasCode } from '../connection/error-kinds.js';
import type { CurrentIndex, ScrollOptions } from '../indices/current-index.js';
import { answersOf, withQuestions } from './named-clauses.js';
import { partial, type Page } from './page.js';
import { sourceFilter, toRecord, type SearchOptions } from './records.js';
import { takeSample } from './sample.js';

type Pages = AsyncGenerator<Page, void>;

/** Up to so many candidates, the search is not narrowed. */
const FEW = 500;
/** Into how many intervals a narrower search cuts time. */
const INTERVALS = 16;
/** Aggregations see the candidates before a `post_filter` does. */
const COUNT_OF_ALL = { all: { filter: { match_all: {} } } };
/** Each write gives its record a higher number, so the sum tells whether any candidate changed. */
const FINGERPRINT = { ...COUNT_OF_ALL, writes: { sum: { field: '_seq_no' } } };

/**
 * Every candidate of a recheck once, as the index was at one moment.
 *
 * A small sample comes first. From it, the recheck may write a narrower search, and a clause that
 * only members match. Those sure members are then counted by an aggregation, or fetched by a second
 * scroll with fewer fields. Of 10,000 candidates with 9,000 sure ones, a count fetches 1,000.
 */
export async function* candidatesOf(
  index: CurrentIndex,
  body: Data,
  recheck: Recheck<object>,
  { fields, size: mostInPage = Infinity, ifSure, signal }: SearchOptions,
): AsyncGenerator<RecordBatch, void> {
  const { questions } = recheck;
  const toBatch = ({ hits, total }: Page): RecordBatch => ({
    records: hits.map((hit) => ({ ...toRecord(hit), answers: answersOf(hit, questions) })),
    total,
  });

  const source = sourceFilter(fields);
  const sample = await takeSample(index, body, { source, signal });
  const isWhole = sample.hits.length === sample.total;
  if (isWhole && (sample.total === 0 || questions.length === 0)) return yield toBatch(sample);

  const sampled = sample.hits.map(({ _id, _source }) => ({ id: _id, source: _source }));
  const isMany = sample.total > Math.min(FEW, index.pageSize);
  const narrowed = isMany ? recheck.narrow(sampled, INTERVALS) : undefined;
  const search = (narrowed?.search ?? body) as Data;
  const size = Math.min(mostInPage, sample.pageSize);
  const fetch = (more: Data, onOpen?: ScrollOptions['onOpen']): Pages =>
    index.scroll(
      { ...withQuestions(search, questions), ...more },
      { source, signal, size, onOpen },
    );

  const { engine } = index;
  const hasOwnParts = ['post_filter', 'aggs', 'aggregations'].some((key) => key in search);
  const sure = engine && !hasOwnParts && (narrowed?.sure?.search as Data | undefined)?.query;
  const onlyUnsure = { post_filter: { bool: { must_not: sure } } };

  if (sure && ifSure === 'count') {
    let sureCount = 0;
    const onOpen = (page: Page): unknown => (sureCount = countOfAll(page) - page.total);
    const pages = fetch({ ...onlyUnsure, aggs: COUNT_OF_ALL }, onOpen);
    for await (const page of pages) yield toBatch(page);
    return yield { records: [], areSure: true, sureCount };
  }

  if (sure && ifSure && ifSure !== 'count' && !isBefore(engine, 6)) {
    const fingerprints: string[] = [];
    const onOpen = (page: Page): unknown =>
      fingerprints.push(JSON.stringify([countOfAll(page), page.aggregations?.writes]));
    const sureSource = sourceFilter(ifSure);
    const isOnlyIds = sureSource !== true && sureSource.length === 0;
    const surePages = index.scroll(
      { ...search, post_filter: sure, aggs: FINGERPRINT },
      { source: sureSource, size: isOnlyIds ? mostInPage : size, signal, onOpen },
    );
    const unsurePages = fetch({ ...onlyUnsure, aggs: FINGERPRINT }, onOpen);
    const sawTheSame = (): boolean => fingerprints[0] === fingerprints[1];
    if (yield* readBoth(surePages, unsurePages, sawTheSame, toBatch)) return;
  }

  for await (const page of fetch({})) yield toBatch(page);
}

/**
 * Reads two scrolls in turns, so that neither expires. If a record changed between their starts, it
 * could be in both or in neither: then this yields nothing, and returns `false`.
 */
async function* readBoth(
  surePages: Pages,
  unsurePages: Pages,
  sawTheSame: () => boolean,
  toBatch: (page: Page) => RecordBatch,
): AsyncGenerator<RecordBatch, boolean> {
  try {
    const first = await Promise.allSettled([surePages.next(), unsurePages.next()]);
    // Not every index numbers its writes.
    if (first.some((one) => one.status === 'rejected' && hasCode(one.reason, 'refused'))) {
      return false;
    }
    let [sure, unsure] = first.map((one) => {
      if (one.status === 'rejected') throw one.reason;
      return one.value.value;
    });
    if (!sawTheSame()) return false;
    while (sure || unsure) {
      if (sure) yield { records: sure.hits.map(toRecord), areSure: true };
      if (unsure) yield toBatch(unsure);
      [sure, unsure] = [(await surePages.next()).value, (await unsurePages.next()).value];
    }
    return true;
  } finally {
    await Promise.all([surePages.return(), unsurePages.return()]);
  }
}

function countOfAll({ aggregations }: Page): number {
  const count = (aggregations?.all as Data | undefined)?.doc_count;
  if (typeof count !== 'number') throw partial('the reply lacks the count of the candidates');
  return count;
}
