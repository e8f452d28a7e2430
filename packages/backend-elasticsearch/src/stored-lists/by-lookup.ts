import type { RecordBatch } from '@harvestql/backend';
import type { Data } from '@harvestql/core/support';
import type { CurrentIndex } from '../indices/current-index.js';
import { countHits, readRecords, type SearchOptions } from '../search/records.js';
import type { Lookup } from './list-reader.js';

// Letting the engine look the lists up spares sending them. But a list may be changed or deleted after
// it was checked: then that answer is dropped, and the search with the values written out gives one.

export async function countByLookup(
  index: CurrentIndex,
  lookup: Lookup,
  writtenOut: Data,
  signal: AbortSignal | undefined,
): Promise<number> {
  const count = await countHits(index, lookup.body, signal);
  return (await lookup.areListsUnchanged()) ? count : countHits(index, writtenOut, signal);
}

export async function* recordsByLookup(
  index: CurrentIndex,
  lookup: Lookup,
  writtenOut: Data,
  options: SearchOptions,
): AsyncGenerator<RecordBatch, void> {
  const batches = readRecords(index, lookup.body, options);
  try {
    // A scroll keeps the lists that it had for its first page.
    const first = await batches.next();
    if (await lookup.areListsUnchanged()) {
      if (!first.done) yield first.value;
      return yield* batches;
    }
  } finally {
    await batches.return();
  }
  yield* readRecords(index, writtenOut, options);
}
