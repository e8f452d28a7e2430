import type { NamedRow, RowField, RowOrder } from '../query/checked-query.js';
import type { Relation } from '../query/field-indexing.js';
import type { Count } from '../query/query.js';

// The nodes that count and relate rows. `Term` is the tree that they stand in.

/** What only a target whose `children` are `documents` sees on a `nested` or a `count`. */
export interface Joined {
  /** The rows are child documents. In the term, fields and nested paths have the index's names. */
  readonly relation?: Relation;
}

/** Holds when at least `minimum` rows of the path, below the current row, satisfy the term. */
export interface CountNode<Term> extends Joined {
  readonly kind: 'count';
  readonly path: string;
  readonly term: Term;
  /** 2 or more: one row is `nested`. */
  readonly minimum: number;
  /** Beside `relation`: the term is a `count` too, whose rows are added up over all the children. */
  readonly adds?: boolean;
}

/** Holds when the named row lies at the path, and satisfies the term. */
export interface NamedNode<Term> extends NamedRow {
  readonly kind: 'named';
  readonly term: Term;
}

/** The rows of a path that satisfy a term. */
export interface RowSource<Term> {
  readonly path: string;
  /**
   * They lie below this row or, at its own path, are that row. There are none if it lies elsewhere.
   * Without it, they lie below the current row.
   */
  readonly within?: NamedRow;
  /** Stands for each row in the term. */
  readonly name?: string;
  readonly term: Term;
  /** Set if the index does not keep these rows apart: the nested path, or `""`, that pools them. */
  readonly pooledIn?: string;
}

/** Pools the rows of its members, each once, and then keeps those that its steps keep. */
export interface RowSet<Term> {
  readonly members: readonly (RowSource<Term> | RowSet<Term>)[];
  readonly order?: RowOrder;
  /** Stands for each row in `having`. */
  readonly name?: string;
  /** Starts from the record again. */
  readonly having?: Term;
}

export type RowQuantity =
  /** The set has a row before its `having`, and loses none by it. */
  | 'every'
  | {
      readonly min: number;
      readonly max?: number;
      readonly distinct?: RowField;
      readonly round?: Count['round'];
    };

/** Holds when a set has so many rows. It is for what `nested` and `count` cannot say. */
export interface RowsNode<Term> {
  readonly kind: 'rows';
  readonly pointer: string;
  readonly set: RowSet<Term>;
  readonly quantity: RowQuantity;
  /** Whose calendar rounds the dates. */
  readonly timeZone: string;
}
