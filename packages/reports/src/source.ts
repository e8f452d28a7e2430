import type { Compiler, Diagnostic, PreparedQuery } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';

export type Prepared = PreparedQuery<object> & { readonly diagnostics: readonly Diagnostic[] };

/** What a cluster and a file both offer, for the length of one report. */
export interface ReportSource {
  readonly compiler: Compiler<object>;
  /** Reads nothing yet. Throws an `InputError` if one of the queries cannot be run. */
  select(query: Prepared, also?: readonly Prepared[]): Selected;
  /** Absent on files. */
  readonly engine?: SearchEngine;
  /** How often a query may look at the rows of one record. */
  readonly maxWork?: number;
  /** Without it, a sort is held in memory. */
  readonly createScratch?: () => Scratch;
}

export interface Selected {
  /** The search that matches just these records, if there is one. */
  readonly search?: Data;
  /** Gives the caller the warnings of the query. */
  warn(): Promise<void> | void;
  /** A source may hold more than the paths that were asked for. `size` is a hint for a batch. */
  records(paths: readonly string[] | true, size?: number): AsyncIterable<readonly FoundRecord[]>;
}

export interface FoundRecord {
  readonly id: string;
  readonly source: unknown;
  /** Whether each of the further queries selects it. */
  readonly also?: readonly boolean[];
}

export interface SearchEngine {
  /** Whether it is known to be that version of Elasticsearch or later. OpenSearch counts as 7.10. */
  isAtLeast(major: number, minor?: number): boolean;
  /** Gives a whole result or throws. */
  search(body: Data): Promise<{ readonly total: number; readonly aggregations?: Data }>;
  /** Whether an error says that it will not run such a search, though it may run another. */
  isRefusal(thrown: unknown): boolean;
}

/** Room for what does not fit in memory. */
export interface Scratch {
  append(name: string, data: string | Uint8Array): void;
  /** All that was appended under the name, which may be nothing. */
  read(name: string): AsyncIterable<Uint8Array>;
  remove(): void;
}
