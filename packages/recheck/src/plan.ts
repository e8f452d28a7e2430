import type { Condition, PreparedQuery } from '@harvestql/core';

export interface RecheckOptions<Output = unknown> {
  /** How often the recheck may look at the rows of one record. 10,000,000 by default. */
  readonly maxWork?: number;
  /** Leaves a test to the engine's answer only if nothing else can decide it. */
  readonly askSparingly?: boolean;
  /** Further queries to decide for each selected record, in the same pass. */
  readonly also?: readonly PreparedQuery<Output>[];
}

export interface RecheckPlan<Output = unknown> {
  /** Matches every member. It matches others too only if there is a recheck. */
  readonly search: Output;
  /** That search, before the target wrote it. */
  readonly candidates: Condition;
  readonly recheck?: Recheck<Output>;
}

export interface Recheck<Output = unknown> {
  /** The paths to fetch from each candidate, or `true` for all of it. */
  readonly fields: readonly string[] | true;
  /** The residual: the parts of the query that each candidate must still pass. */
  readonly conditions: readonly Condition[];
  /**
   * Parts that the engine decides, but that stand inside a rechecked one. For each candidate, the
   * recheck must be told which of these searches match it. They fit into one request with the
   * search for candidates, two levels down.
   */
  readonly questions: readonly Output[];
  /** Throws an `InputError` that names the record, if a value is unreadable or the work too much. */
  selects(candidate: Candidate): boolean;
  /**
   * The same test, which yields now and then if the record takes long. For a member it returns
   * whether each query of the option `also` selects it, and for any other record nothing.
   */
  check(candidate: Candidate): Generator<void, boolean[] | undefined>;
  /**
   * Gives a closer search, for when there are many candidates. It partitions time into up to so many
   * intervals, at dates of the sample. The sample decides how close the search is, never the result.
   */
  narrow(sample: readonly Candidate[], intervals: number): Narrowed<Output>;
}

/** These fit into one request with the questions. */
export interface Narrowed<Output = unknown> extends Pick<
  RecheckPlan<Output>,
  'search' | 'candidates'
> {
  /** A candidate that matches this is a member, and needs no recheck. */
  readonly sure?: { readonly search: Output; readonly condition: Condition };
}

export interface Candidate {
  readonly id: string;
  readonly source: unknown;
  /** For each question, whether it matches. */
  readonly answers?: readonly boolean[];
}
