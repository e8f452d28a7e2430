import type { Field } from './field.js';
import type { BranchOperator, Quantifier } from './query.js';

/** A query whose shape is right, and whose operators and fields exist. */
export interface CheckedQuery {
  readonly term: CheckedTerm;
}

export type CheckedTerm = CheckedBranch<CheckedTerm> | CheckedConcept;
export type CheckedParamTerm = CheckedBranch<CheckedParamTerm> | CheckedParam;

export interface CheckedBranch<Item> {
  readonly type: 'branch';
  readonly pointer: string;
  readonly operator: BranchOperator;
  readonly minimum: number | undefined;
  readonly terms: readonly Item[];
}

export interface CheckedConcept {
  readonly type: 'concept';
  readonly pointer: string;
  readonly field: Field;
  readonly quantifier: Quantifier;
  readonly params: readonly CheckedParamTerm[];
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
}
