import { builtInServices, type Plugin } from '@harvestql/core';
import { checkOptions, type StoredListOptions } from './options.js';
import { withStoredLists } from './with-stored-lists.js';

export type { StoredListOptions } from './options.js';

/**
 * Lets `one` and `set` take `{ index, id, path }`: a list in a document of one of these indices.
 *
 * @example
 * const plugins = [basicOperators(), textSyntax(), storedLists({ indices: ['lists'] })];
 * await createEvaluator({ url, index: 'patients', plugins }).count(
 *   'code one {"index": "lists", "id": "diabetes", "path": "codes"}',
 * );
 */
export function storedLists(options: StoredListOptions = {}): Plugin {
  const shelf = checkOptions(options);
  const wrap = withStoredLists(shelf);
  return {
    name: 'stored-lists',
    // Tells an evaluator that there may be documents to read.
    needs: shelf.indices.length > 0 ? [builtInServices.storedLists] : [],
    wraps: { one: wrap, set: wrap },
  };
}
