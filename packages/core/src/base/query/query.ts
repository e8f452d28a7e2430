export type BranchOperator = 'and' | 'or' | 'not';
export type Quantifier = 'some' | 'none' | 'every';

/** A Harvest-Next query, as its JSON is written. */
export interface Query {
  readonly type: 'query';
  readonly term: Term;
  readonly subject?: string;
}

export type Term = Branch<Term> | Concept;

export interface Branch<Item> {
  readonly type: 'branch';
  readonly operator: BranchOperator;
  readonly terms: readonly Item[];
  readonly minimum?: number;
}

export interface Concept {
  readonly type: 'concept';
  readonly concept: string;
  readonly params?: readonly ParamTerm[];
  readonly quantifier?: Quantifier;
}

export type ParamTerm = Branch<ParamTerm> | Param;

export interface Param {
  readonly id?: string | readonly string[];
  readonly operator: string;
  readonly value?: unknown;
  readonly values?: readonly unknown[];
  readonly options?: Readonly<Record<string, unknown>>;
}
