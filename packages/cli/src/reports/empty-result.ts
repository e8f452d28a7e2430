import type { Session } from '../run/with-query.js';

/** Warns of each tested value that occurs in no record. */
export async function explainEmpty(query: Uint8Array, { evaluator, run }: Session): Promise<void> {
  try {
    const hints = await evaluator.hints(query, { signal: run.signal });
    run.onWarnings?.(hints);
  } catch {
    // The result stands without them, as when standard input cannot be read a second time.
    run.signal?.throwIfAborted();
  }
}
