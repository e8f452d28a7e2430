import { SetupError } from '@harvestql/core';
import { checkOptionNames, isObject, quote } from '@harvestql/core/support';

export interface StoredListOptions {
  /** The indices or aliases that a query may read lists from, each by its exact name. */
  readonly indices?: readonly string[];
  /** For the memory target: by index and then by id, each document. Those indices may be read. */
  readonly documents?: Readonly<Record<string, Readonly<Record<string, object>>>>;
}

export type Shelf = Required<StoredListOptions>;

/** No pattern, list, exclusion, date math, remote cluster or step in a path. */
const PLAIN_NAME = /^(?![-_+]|\.\.?$)[^\s\\/*?"<>|,#:]+$/;

export function checkOptions(options: StoredListOptions): Shelf {
  checkOptionNames('storedLists', options, ['indices', 'documents']);
  const { indices = [], documents = {} } = options;
  if (!Array.isArray(indices)) throw new SetupError('"indices" must be a list of index names.');
  const holdsObjects = (holder: unknown): holder is object =>
    isObject(holder) && Object.values(holder).every(isObject);
  if (!holdsObjects(documents) || !Object.values(documents).every(holdsObjects)) {
    throw new SetupError(
      'The documents of an index of lists must be an object: each under its id.',
    );
  }
  const names = [...new Set<string>([...indices, ...Object.keys(documents)])];
  for (const name of names) {
    if (typeof name === 'string' && PLAIN_NAME.test(name)) continue;
    throw new SetupError(
      `Lists cannot be read from ${quote(name)}. Give the exact name of one index or alias of this cluster.`,
    );
  }
  return { indices: names, documents };
}
