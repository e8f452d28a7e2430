import type { Data } from '@harvestql/core/support';
import type { Recheck } from '@harvestql/recheck';
import { candidatesOf, type Wanted } from './candidates.js';
import type { CurrentIndex } from './current-index.js';
import type { RunOptions } from './evaluator.js';
import { judged, type Member } from './judged.js';

export interface Batch {
  readonly members: readonly Member[];
  /** Of all batches so far, with the members that were only counted. */
  readonly selected: number;
}

/** Fetches the candidates page by page, and yields those that pass. */
export async function* rechecked(
  index: CurrentIndex,
  body: Data,
  recheck: Recheck<object>,
  options: Wanted & Pick<RunOptions, 'onProgress'>,
): AsyncGenerator<Batch, void> {
  const { signal, onProgress } = options;
  let [checked, selected] = [0, 0];
  for await (const part of candidatesOf(index, body, recheck, options)) {
    const members = 'unsure' in part ? await judged(part.unsure, recheck, signal) : part.sure;
    selected += 'counted' in part ? part.counted : members.length;
    if ('unsure' in part) onProgress?.((checked += part.unsure.length), part.total, selected);
    signal?.throwIfAborted();
    yield { members, selected };
  }
}
