import type { Compiler, CompilerOptions, Diagnostic, FieldSchema, Target } from '@harvestql/core';
import type { Recheck } from '@harvestql/recheck';
import type { GroupCounts, GroupRequest, Prepared, RecordOrder } from '@harvestql/reports';

type MaybePromise<Value> = Value | Promise<Value>;

/** A place that holds records and runs what its target writes: a cluster, files or a database. */
export interface Backend<Output extends object = object> {
  readonly name: string;
  /** Called once for each count, list of ids or report. Runs may overlap. */
  open(options: OpenOptions): MaybePromise<BackendRun<Output>>;
  /** Called when the evaluator is closed. */
  close?(options: { readonly signal?: AbortSignal }): MaybePromise<void>;
}

export interface OpenOptions {
  /** Stops all the work of this run. */
  readonly signal?: AbortSignal;
  /** The query as the caller gave it, if the run has one. */
  readonly query?: unknown;
  /** For a backend that makes its own compiler. It is the same object in every run. */
  readonly compilerOptions: Omit<CompilerOptions<unknown>, 'target' | 'schema'>;
}

/**
 * The backend as it is now. Only `schema`, `target` and `records` are needed. The optional methods
 * spare fetching records, and each may give `undefined` whenever its answer would not be exact.
 */
export interface BackendRun<Output extends object = object> {
  /** While this and the target stay the same objects, the evaluator keeps its compiler. */
  readonly schema: FieldSchema;
  readonly target: Target<Output>;
  readonly abilities?: Abilities;
  /** Takes the place of the evaluator's compiler. It must be made with all of `compilerOptions`. */
  readonly compiler?: Compiler<Output>;
  /** Further members for the result of `inspect`, such as the `mapping` behind the schema. */
  readonly details?: object;

  /** Every record that `plan.output` selects, exactly once. If it cannot give them all, it throws. */
  records(
    plan: Plan<Output>,
    options: ReadOptions,
  ): AsyncIterable<RecordBatch> | Iterable<RecordBatch>;

  /** How many records the plan selects. */
  count?(plan: Plan<Output>): MaybePromise<number | undefined>;
  /**
   * For each combination, how many records pass `base` and all the parts at its places. A funnel
   * asks for all its numbers in this way: `[[], [0], [0, 1]]` is the total, and then two steps.
   */
  countCombinations?(
    base: Plan<Output>,
    parts: readonly Plan<Output>[],
    combinations: readonly (readonly number[])[],
  ): MaybePromise<readonly number[] | undefined>;
  /** How many of the records that the plan selects are in each group. */
  countGroups?(plan: Plan<Output>, request: GroupRequest): MaybePromise<GroupCounts | undefined>;
  /** What a user should know about the backend, or about this plan on it. */
  warnings?(plan?: Plan<Output>): MaybePromise<readonly Diagnostic[]>;
}

/** What a backend can do, beside running the kinds of node that its target `writes`. */
export interface Abilities {
  /**
   * Whether what the target cannot write may be tested on fetched records. `true` by default. With
   * `false`, such a query is refused.
   */
  readonly recheck?: boolean;
  /**
   * Set if `records` gives each record's `answers` to `plan.recheck.questions`. With `costly`, it is
   * asked only what nothing else can decide. Without this, each question is run as a plan of its own.
   */
  readonly answers?: 'cheap' | 'costly';
}

/** A query as the backend is to run it. Only `records` and `warnings` get one with a `recheck`. */
export interface Plan<Output extends object = object> {
  /** What the target wrote, after the plugins' `emit` hooks. */
  readonly output: Output;
  /** The query that it was written for. */
  readonly query: Prepared;
  /** Present if `output` selects candidates, which the evaluator then tests. */
  readonly recheck?: Recheck<Output>;
  /** The query as the caller gave it, in a run of `count` or `ids`. */
  readonly input?: unknown;
}

/** Paths of a record, or `true` for all of it. */
export type FieldPaths = readonly string[] | true;

/** A backend must heed `fields`. It may ignore the others, which only save work. */
export interface ReadOptions {
  /** What each record's `source` must hold. It may hold more. With an empty list, it may be absent. */
  readonly fields: FieldPaths;
  /** So many records in a batch are enough. */
  readonly size?: number;
  /** An order in which reading could stop early. Batches that keep to it have `isSorted`. */
  readonly order?: RecordOrder;
  /**
   * What is enough of the candidates that `plan.recheck.narrow` shows to be members: these fields in
   * batches with `areSure`, or only their number, as `sureCount`.
   */
  readonly ifSure?: FieldPaths | 'count';
}

export interface RecordBatch {
  readonly records: readonly BackendRecord[];
  /** How many records all the batches have, but for the sure ones. With it, progress is reported. */
  readonly total?: number;
  /** This batch and all those before it are in the `order` that was asked for. */
  readonly isSorted?: boolean;
  /** These candidates are members, and need no recheck. */
  readonly areSure?: boolean;
  /** So many further candidates are members, and come in no batch. */
  readonly sureCount?: number;
}

export interface BackendRecord {
  readonly id: string;
  /** The record as JSON, with its rows as lists. An integer past 2^53 is its digits, in a string. */
  readonly source?: unknown;
  /** Whether each of `plan.recheck.questions` selects it. See `Abilities.answers`. */
  readonly answers?: readonly boolean[];
}

/** Gives the backend its types. */
export function defineBackend<Output extends object>(backend: Backend<Output>): Backend<Output> {
  return backend;
}
