import type { Problem } from '../diagnostics/diagnostic.js';
import type { Field } from '../query/field.js';

/** Where a list stands in a document of an index. */
export interface StoredList {
  readonly index: string;
  readonly id: string;
  readonly path: string;
  readonly routing?: string;
  /** The document's mapping type, before Elasticsearch 7. */
  readonly type?: string;
}

/** An evaluator replaces this, so that a query is compiled with the values that it has read. */
export interface StoredLists {
  /** Gives nothing if the list is not at hand. Without a field, it is a list of record ids. */
  read(
    list: StoredList,
    field?: Field,
  ): { readonly document: unknown } | { readonly problem: Problem } | undefined;
}

export const NO_STORED_LISTS: StoredLists = { read: () => undefined };
