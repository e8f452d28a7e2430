import type { ListedDefinition, OperatorMetadata, Query, Validation } from '@harvestql/core';
import type {
  Breakdown,
  FunnelStep,
  Hint,
  ListedField,
  Member,
  Timeline,
  Values,
} from '@harvestql/reports';
import type { QuerySettings } from '../settings.js';

/** A service puts `null` in the place of a count that it hides. */
type Hiding<Report, Key extends keyof Report> = Omit<Report, Key> & {
  readonly [Own in Key]: number | null;
};

export type ShownStep = Hiding<FunnelStep, 'alone' | 'remaining' | 'without'>;

export interface ShownFunnel {
  readonly total: number | null;
  readonly steps: readonly ShownStep[];
}

export interface ShownBreakdown extends Omit<Hiding<Breakdown, 'total'>, 'rest'> {
  /** Hidden groups are pooled here, and how many they are is not told. */
  readonly rest?: { readonly groups: number | null; readonly count?: number | null };
}

/** The reports that reveal values, which a service has to switch on. */
export type Revealing = 'breakdown' | 'values' | 'members' | 'export';

export interface Description {
  readonly name: string;
  readonly mapping: unknown;
  readonly fields: readonly ListedField[];
  readonly definitions: readonly ListedDefinition[];
  readonly operators: readonly OperatorMetadata[];
  /** What a user should know of the files. */
  readonly notices: readonly string[];
  /** For each report that is off, why, and how to switch it on. */
  readonly off: Partial<Record<Revealing, string>>;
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

export interface Table {
  readonly fields: readonly string[];
  readonly sort: readonly string[];
}

/** All that the page asks of records, wherever they are. */
export interface Answers {
  describe(): Promise<Description>;
  check(query: string): Promise<Checked>;
  count(query: string): Promise<number | null>;
  funnel(query: string): Promise<ShownFunnel>;
  hints(query: string): Promise<readonly Hint[]>;
  breakdown(query: string, by: readonly string[]): Promise<ShownBreakdown>;
  values(field: string, prefix: string): Promise<Values>;
  members(query: string, table: Table, limit: number): Promise<readonly Member[]>;
  timeline(query: string, id: string): Promise<Timeline | undefined>;
  download(query: string, table: Table, format: 'csv' | 'ndjson'): Promise<Blob>;
}

/** Its answers fail once the signal is aborted. */
export type Source = (signal: AbortSignal) => Answers;
