import { letOthersRun } from '@harvestql/backend/support';

/** How long a pass may hold the event loop, beside the work on one batch. */
const LONGEST_HOLD_MS = 20;

/**
 * Gives the same items, and returns to the event loop now and then. Data in memory never waits for
 * a disk, so a pass over it would otherwise keep a service from answering other requests.
 */
export async function* sharingEventLoop<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
): AsyncGenerator<Item, void> {
  let deadline = performance.now() + LONGEST_HOLD_MS;
  for await (const item of items) {
    yield item;
    if (performance.now() < deadline) continue;
    await letOthersRun();
    deadline = performance.now() + LONGEST_HOLD_MS;
  }
}
