import type { Diagnostic } from '@harvestql/core';
import type { Breakdown, Funnel, Hint, ListedField, Member, Timeline, Values } from './results.js';

export interface ReportOptions {
  readonly signal?: AbortSignal;
  /** Called before the result comes, if the query, a field or the backend has warnings. */
  readonly onWarnings?: (warnings: readonly Diagnostic[]) => void;
  /** Called for each page, where a report fetches records from a backend that tells their total. */
  readonly onProgress?: (received: number, total: number, selected?: number) => void;
  /**
   * Called before records are fetched from the backend, and not for what a backend counts itself.
   * If it throws, that ends the run.
   */
  readonly onRead?: (isRecheck: boolean) => void;
}

export interface BreakdownOptions extends ReportOptions {
  /** One or two, such as `sex`, `weight:10`, `visit.start:year` and `dob:age:10`. */
  readonly by: readonly string[];
  /** How many groups are listed. 1,000 by default. */
  readonly limit?: number;
}

export interface ValuesOptions extends ReportOptions {
  readonly prefix?: string;
  /** For the prefix. */
  readonly ignoreCase?: boolean;
  /** 20 by default. */
  readonly limit?: number;
}

export interface MembersOptions extends ReportOptions {
  readonly fields?: readonly string[];
  /** A name of the query: gives a line for each row that it stands for. */
  readonly per?: string;
  /** Fields, `id` or `relevance`. `weight:desc` turns one round. Without it, any order. */
  readonly sort?: readonly string[];
  /** The most lines. */
  readonly limit?: number;
}

export interface ExportOptions extends MembersOptions {
  /** CSV by default. */
  readonly format?: 'csv' | 'ndjson';
}

export interface HintOptions extends ReportOptions {
  /** `false` names no value of the records. */
  readonly suggest?: boolean;
}

/**
 * The same on every backend. Every number counts records, and is exact. A refused query,
 * field or option throws an `InputError`.
 *
 * @example
 * const { total, steps } = await evaluator.funnel('sex = "F" and weight > 80');
 * const { groups } = await evaluator.breakdown('weight > 80', { by: ['sex', 'dob:age:10'] });
 */
export interface Reports {
  funnel(query: unknown, options?: ReportOptions): Promise<Funnel>;
  breakdown(query: unknown, options: BreakdownOptions): Promise<Breakdown>;
  /** The fields that a query may test. */
  fields(options?: ReportOptions): Promise<ListedField[]>;
  /** The commonest values of a field. */
  values(field: string, options?: ValuesOptions): Promise<Values>;
  /** The lines of an export. The result is whole only if the loop ends without an error. */
  members(query: unknown, options?: MembersOptions): AsyncGenerator<Member, void>;
  /** Those lines as pieces of text. A refusal comes before the first piece. */
  export(query: unknown, options?: ExportOptions): AsyncGenerator<string, void>;
  /** The rows of one member. Nothing if the query does not select it. */
  timeline(query: unknown, id: string, options?: ReportOptions): Promise<Timeline | undefined>;
  /** For an empty result: the tested values that occur in no record. */
  hints(query: unknown, options?: HintOptions): Promise<Hint[]>;
}
