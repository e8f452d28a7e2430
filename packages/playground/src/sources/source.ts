import type { ListedDefinition, OperatorMetadata, Query, Validation } from '@harvestql/core';
import type { ValuesOf } from '@harvestql/core/support';
import type { ListedField } from '@harvestql/reports';
import type { JsonReport, ReportName, REPORTS, ReportSwitch } from '@harvestql/reports/support';
import type { QuerySettings } from '../settings.js';

type Rows = typeof REPORTS;

export type ParametersOf<Name extends ReportName> = ValuesOf<Rows[Name]['parameters']>;

/** A service puts `null` in the place of a count that it hides. */
export type ResultOf<Name extends ReportName> =
  Rows[Name] extends JsonReport<Rows[Name]['parameters'], string, infer Result, infer Censored>
    ? Result | Censored
    : Blob;

export interface Description {
  readonly name: string;
  /** Absent if the backend has none. */
  readonly mapping?: unknown;
  readonly fields: readonly ListedField[];
  readonly definitions: readonly ListedDefinition[];
  readonly operators: readonly OperatorMetadata[];
  /** What a user should know of the files. */
  readonly notices: readonly string[];
  /** For each report that is off, why, and how to switch it on. */
  readonly off: Partial<Record<ReportSwitch, string>>;
  /** Smaller counts are hidden. */
  readonly minCount?: number;
  /** Of a service, which keeps to its own. */
  readonly settings?: Omit<QuerySettings, 'off'>;
}

export interface Checked extends Validation {
  readonly query?: Query;
  /** With its lists and cohorts written out. */
  readonly inlined?: Query;
}

/** All that the page asks of records, wherever they are. */
export interface Answers {
  describe(): Promise<Description>;
  check(query: string): Promise<Checked>;
  count(query: string): Promise<number | null>;
  /** Any row of the table of reports. `query` is for those that take one. */
  report<Name extends ReportName>(
    name: Name,
    parameters: ParametersOf<Name>,
    query?: string,
  ): Promise<ResultOf<Name>>;
}

/** Its answers fail once the signal is aborted. */
export type Source = (signal: AbortSignal) => Answers;
