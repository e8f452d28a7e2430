import type { Row } from '../row.js';
import type { Scope } from '../scope.js';
import type { Filter } from './filters.js';
import type { IndexKey } from './row-index.js';

/** Returns `true` to stop the scan. */
export type RowVisitor = (row: Row) => boolean;

/** Visits the rows of a set, and tells whether it was stopped. A union may give a row twice. */
export type Scan = (current: Row, scope: Scope, visit: RowVisitor) => boolean;

/** What the steps around a scan ask of its rows, so that it need not visit the others. */
export interface PushedDown {
  readonly filters: readonly Filter[];
  /** The first key of an order, bounded by the best value so far. The scan may ignore it. */
  readonly sortKey?: IndexKey;
}
