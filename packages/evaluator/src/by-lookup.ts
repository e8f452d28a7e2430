import { InputError } from '@harvestql/core';
import type { CurrentIndex } from './current-index.js';
import type { ReadLists } from './list-reader.js';
import { prepare, Selection } from './selection.js';

export type Selects = Pick<Selection, 'count' | 'members'>;

/**
 * Lets the engine look the lists up, which spares sending them. A list may be changed or deleted
 * after it was checked: then that answer is dropped, and `written`, which has the values, gives one.
 */
export function byLookup(
  index: CurrentIndex,
  query: unknown,
  lists: ReadLists,
  written: Selection,
): Selects {
  const lookup = lists.fitLookup && written.isExact && exactSelection(index, query);
  if (!lookup) return written;
  return {
    async count(run) {
      const count = await lookup.count(run);
      return (await lists.areUnchanged()) ? count : written.count(run);
    },
    async *members(options) {
      const pages = lookup.members(options);
      try {
        // A scroll keeps the lists that it had for its first page.
        const first = await pages.next();
        if (await lists.areUnchanged()) {
          if (!first.done) yield first.value;
          return yield* pages;
        }
      } finally {
        await pages.return();
      }
      yield* written.members(options);
    },
  };
}

function exactSelection(index: CurrentIndex, query: unknown): Selection | undefined {
  try {
    const selection = new Selection(index, prepare(index, query));
    return selection.isExact ? selection : undefined;
  } catch (thrown) {
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}
