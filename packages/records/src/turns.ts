/** How long other work in this process may have to wait, beside the work on one batch. */
const TURN_MS = 20;

/** What is held in memory never waits for a disk, so a pass over it would keep a service silent. */
export async function* takingTurns<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
): AsyncGenerator<Item, void> {
  let turnEnd = performance.now() + TURN_MS;
  for await (const item of items) {
    yield item;
    if (performance.now() < turnEnd) continue;
    // A browser has only the timer.
    await new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
    turnEnd = performance.now() + TURN_MS;
  }
}
