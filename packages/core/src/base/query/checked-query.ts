import type { Field } from './field.js';
import type { BranchOperator, Count, NamedList, Quantifier } from './query.js';
import type { CheckedReference } from './reference.js';

/** A query whose shape is right, and whose operators and fields exist. */
export interface CheckedQuery {
  readonly term: CheckedTerm;
  /** The query's own definitions. Each use of one, or of the library's, is written out in `term`. */
  readonly define?: Readonly<Record<string, CheckedTerm | NamedList | readonly unknown[]>>;
}

export type CheckedTerm = CheckedBranch<CheckedTerm> | CheckedConcept | CheckedUnion;
export type CheckedParamTerm = CheckedBranch<CheckedParamTerm> | CheckedParam;
export type CheckedNode = CheckedTerm | CheckedParamTerm;

export interface CheckedBranch<Item> {
  readonly type: 'branch';
  readonly pointer: string;
  readonly operator: BranchOperator;
  readonly minimum: number | undefined;
  readonly terms: readonly Item[];
  /** Set if a cohort's name stood in its place. */
  readonly cohort?: string;
}

/** A field of the rows that are ordered or counted. */
export interface RowField {
  /** As written. */
  readonly id: string;
  /** One for each path that the rows can lie at: several only in a union. */
  readonly fields: readonly Field[];
}

export interface RowOrder {
  readonly pick: 'first' | 'last';
  readonly by: readonly RowField[];
}

export interface CheckedCount extends Omit<Count, 'distinct'> {
  readonly distinct?: RowField;
}

export interface CheckedSteps {
  readonly pointer: string;
  readonly order?: RowOrder;
  /** What `as` calls the row. */
  readonly name?: string;
  readonly having?: CheckedTerm;
  readonly quantifier: Quantifier;
  readonly count?: CheckedCount;
  /** Set if a cohort's name stood in its place. */
  readonly cohort?: string;
}

/** A named row, where it lies at this nested path. */
export interface NamedRow {
  readonly name: string;
  readonly path: string;
}

export interface CheckedRows {
  readonly field: Field;
  /** Set if the concept starts from a named row, as `v.procedure` does. */
  readonly within?: NamedRow;
  readonly params: readonly CheckedParamTerm[];
}

export interface CheckedConcept extends CheckedRows, CheckedSteps {
  readonly type: 'concept';
  /** The concept as written, if it starts from a named row. */
  readonly written?: string;
  /** If that row is of a union: the same concept at each further path that the row can lie at. */
  readonly elsewhere?: readonly CheckedRows[];
}

export interface CheckedUnion extends CheckedSteps {
  readonly type: 'union';
  readonly terms: readonly (CheckedConcept | CheckedUnion)[];
  /** Only its members have params. */
  readonly params: readonly never[];
}

export interface CheckedParam {
  readonly type: 'param';
  readonly pointer: string;
  /** In lower case, without the `-`. */
  readonly operator: string;
  readonly negated: boolean;
  /** As written. */
  readonly id: string | readonly string[] | undefined;
  /** Empty for an operator that takes no field. */
  readonly fields: readonly Field[];
  readonly valueKey: 'value' | 'values';
  readonly value: unknown;
  readonly options: Readonly<Record<string, unknown>>;
  /** Those that stand in `value`, if there are any. */
  readonly references?: readonly CheckedReference[];
  /** The named lists that are written out in `value`, if there are any. */
  readonly lists?: readonly UsedList[];
}

export interface UsedList {
  readonly name: string;
  /** The member of the value that it is. Absent if it is the whole value. */
  readonly key: string | undefined;
  /** Absent if the query is only respelt, and the list is not at hand. */
  readonly size: number | undefined;
}
