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
  /** The parts that the engine leaves open. */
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
   * The same test, which yields now and then if the record takes long. For a member it returns the
   * verdict of each query of the option `also`, and for any other record nothing.
   */
  check(candidate: Candidate): Generator<void, boolean[] | undefined>;
  /**
   * Leaves more to the engine, where there are many candidates. It cuts time into so many stretches,
   * at dates that it finds in the sample. Any sample gives a right result, and a fair one a quick one.
   */
  narrow(sample: readonly Candidate[], stretches: number): Narrowed<Output>;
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
