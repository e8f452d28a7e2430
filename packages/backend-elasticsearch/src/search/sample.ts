import type { Data } from '@harvestql/core/support';
import type { CurrentIndex, ScrollOptions } from '../indices/current-index.js';
import { hasCode } from '../connection/error-kinds.js';
import { isBefore } from '../connection/engine.js';
import type { Page } from './page.js';

const SAMPLE_SIZE = 64;
/** A page is read in one go, during which the process does nothing else. */
const PAGE_BYTES = 4_000_000;

export interface Sample extends Page {
  /** So many of these records make a page of modest size, however many rows they have. */
  readonly pageSize: number;
}

/** How many candidates there are, and a few of them. */
export async function takeSample(
  index: CurrentIndex,
  body: Data,
  { source = false, signal }: ScrollOptions,
): Promise<Sample> {
  const _source = Array.isArray(source) && source.length === 0 ? false : source;
  const plain = { ...body, size: Math.min(SAMPLE_SIZE, index.pageSize), _source };
  // An index may be filled in order of time. Older versions would load every id to shuffle.
  const mayShuffle = index.engine && !isBefore(index.engine, 6) && !('min_score' in body);
  const query = { function_score: { query: body.query, random_score: {}, boost_mode: 'replace' } };
  const page = await index
    .search(mayShuffle ? { ...plain, query } : plain, signal)
    .catch((thrown) => {
      // The shuffle is one level more, which may be one too many.
      if (mayShuffle && hasCode(thrown, 'refused')) return index.search(plain, signal);
      throw thrown;
    });
  const fitting = (PAGE_BYTES * page.hits.length) / JSON.stringify(page.hits).length;
  return { ...page, pageSize: Math.min(index.pageSize, Math.max(1, Math.floor(fitting))) };
}
