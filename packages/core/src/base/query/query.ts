export type BranchOperator = 'and' | 'or' | 'not';
export type Quantifier = 'some' | 'none' | 'every';

/** A Harvest-Next query, as its JSON is written. */
export interface Query {
  readonly type: 'query';
  readonly term: Term;
  readonly subject?: string;
  /** Named lists and cohorts. They win over those of a library. */
  readonly define?: Readonly<Record<string, Definition>>;
}

export type Definition = readonly unknown[] | NamedList | Term;

export type Term = Branch<Term> | Concept | Union | NamedCohort;

export interface Branch<Item> {
  readonly type: 'branch';
  readonly operator: BranchOperator;
  readonly terms: readonly Item[];
  readonly minimum?: number;
}

/** What a concept or a union does with its rows, in this order. */
export interface RowSteps {
  /** Keeps the rows with the least value of this field. Later fields break ties. */
  readonly first?: string | readonly string[];
  /** The same, with the greatest. */
  readonly last?: string | readonly string[];
  /** Names the row, for the concept's own params and its `having`. */
  readonly as?: string;
  /** Keeps the rows for which this holds. */
  readonly having?: Term;
  readonly quantifier?: Quantifier;
  readonly count?: Count;
}

export interface Concept extends RowSteps {
  readonly type: 'concept';
  readonly concept: string;
  readonly params?: readonly ParamTerm[];
}

/** The rows that its members keep, each once. */
export interface Union extends RowSteps {
  readonly type: 'union';
  readonly terms: readonly (Concept | Union)[];
}

/** Both ends are included. */
export interface Count {
  readonly min?: number;
  readonly max?: number;
  /** Counts the different values of this field, not the rows. */
  readonly distinct?: string;
  /** Beside `distinct`: counts different days, months or years. */
  readonly round?: 'd' | 'M' | 'y';
}

/** A value of a named row or of the record, such as `dx.start`. */
export interface Reference {
  readonly ref: string;
  readonly times?: number;
  /** A number, or a duration such as `-30d`. */
  readonly plus?: number | string;
  readonly round?: 'd' | 'M' | 'y';
}

/** Stands wherever a list may. */
export interface NamedList {
  readonly list: string;
}

export interface NamedCohort {
  readonly type: 'cohort';
  readonly name: string;
}

export type ParamTerm = Branch<ParamTerm> | Param;

export interface Param {
  readonly id?: string | readonly string[];
  readonly operator: string;
  readonly value?: unknown;
  readonly values?: readonly unknown[] | NamedList;
  readonly options?: Readonly<Record<string, unknown>>;
}
