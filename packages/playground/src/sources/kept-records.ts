import type { RecordSet, SourceRecord } from '@harvestql/records';

const BATCH_SIZE = 500;
const BUSY_MS = 20;

/**
 * Reads the files once, and serves each later pass from memory. A pass gives way now and then, so
 * that the worker hears when its query is out of date.
 */
export function keptInMemory(records: RecordSet): RecordSet {
  let kept: Promise<SourceRecord[]> | undefined;
  async function readAll(): Promise<SourceRecord[]> {
    const all: SourceRecord[] = [];
    for await (const batch of records.batches()) for (const record of batch) all.push(record);
    return all;
  }
  return {
    ...records,
    async *batches({ signal } = {}) {
      const all = await (kept ??= readAll());
      let pausedAt = performance.now();
      for (let start = 0; start < all.length; start += BATCH_SIZE) {
        if (performance.now() - pausedAt > BUSY_MS) {
          await new Promise((resolve) => setTimeout(resolve));
          pausedAt = performance.now();
        }
        signal?.throwIfAborted();
        yield all.slice(start, start + BATCH_SIZE);
      }
    },
  };
}
