import type { Compiler, Diagnostic, Field, PreparedQuery } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';
import type { GroupCounts, GroupRequest } from './groups/group-counts.js';

export type Prepared = PreparedQuery<object> & { readonly diagnostics: readonly Diagnostic[] };

/** Places in a list of parts, in rising order. A record must pass the parts at all of them. */
export type Combination = readonly number[];

/** A backend as one report sees it: the evaluator has added the recheck, so every result is exact. */
export interface ReportSource {
  readonly compiler: Compiler<object>;
  /** Reads nothing yet. Throws an `InputError` if one of the queries cannot be run. */
  select(query: Prepared, also?: readonly Prepared[]): Selected;
  /** For each combination, how many records pass it and `base`. One without a count takes a pass. */
  countCombinations?(
    base: Prepared,
    parts: readonly Prepared[],
    combinations: readonly Combination[],
  ): Promise<readonly (number | undefined)[]>;
  /** The backend counts groups itself, so a mere suggestion should not read all its records. */
  readonly countsGroups?: boolean;
  /** How often a query may look at the rows of one record. */
  readonly maxWork?: number;
  /** Without it, a sort is held in memory. */
  readonly createScratch?: () => Scratch;
  /** @deprecated No report uses it. Give `countCombinations` and `countGroups`, or write a backend. */
  readonly engine?: SearchEngine;
}

export interface Selected {
  /** Gives the caller the warnings of the query. */
  warn(): Promise<void> | void;
  /** A source may hold more than the paths that were asked for. `size` is a hint for a batch. */
  records(paths: readonly string[] | true, size?: number): AsyncIterable<readonly FoundRecord[]>;
  /** The same records, in that order if the backend can give it. */
  sortedRecords?(paths: readonly string[], order: RecordOrder): AsyncIterable<SortedBatch>;
  /** Gives nothing if the groups must be counted from the records. */
  countGroups?(request: GroupRequest): Promise<GroupCounts | undefined>;
  /** @deprecated No report uses it. */
  readonly search?: Data;
}

export interface FoundRecord {
  readonly id: string;
  readonly source: unknown;
  /** Whether each of the further queries selects it. */
  readonly also?: readonly boolean[];
}

/**
 * An order by one field of the record itself. A record goes by its least value or, descending, by its
 * greatest. Text goes by its UTF-8 bytes, records without a value come last, and ties may go any way.
 */
export interface RecordOrder {
  readonly field: Field;
  readonly isDescending: boolean;
  /** How many lines are wanted. Reading goes on past them while there are ties. */
  readonly limit: number;
}

export interface SortedBatch {
  readonly records: readonly FoundRecord[];
  /** This batch and all those before it keep to the order. */
  readonly isSorted: boolean;
}

/** @deprecated No report uses it. */
export interface SearchEngine {
  isAtLeast(major: number, minor?: number): boolean;
  search(body: Data): Promise<{ readonly total: number; readonly aggregations?: Data }>;
  isRefusal(thrown: unknown): boolean;
}

/** Room for what does not fit in memory. */
export interface Scratch {
  append(name: string, data: string | Uint8Array): void;
  /** All that was appended under the name, which may be nothing. */
  read(name: string): AsyncIterable<Uint8Array>;
  remove(): void;
}
