import type { Diagnostic, FieldType } from '@harvestql/core';

// All of these are plain JSON. An integer past 2^53 is its digits, in a string.

export interface Funnel {
  /** The records before the first step. */
  readonly total: number;
  readonly steps: readonly FunnelStep[];
}

export interface FunnelStep extends Pick<
  Diagnostic,
  'pointer' | 'line' | 'column' | 'endLine' | 'endColumn'
> {
  /** In the one-line syntax. */
  readonly text: string;
  readonly alone: number;
  /** After this step and those before it. */
  readonly remaining: number;
  /** The size of the cohort without this step. */
  readonly without: number;
  /** 1 for a term of the `having` of the last step at 0. */
  readonly depth: 0 | 1;
}

export type GroupKey = string | number | boolean | null;

export type Grouping = { readonly field: string } & (
  | { readonly kind: 'value' }
  /** A key is the lower end of its band. */
  | { readonly kind: 'width' | 'age'; readonly width: number }
  /** A key is like `2019`, `2019-Q1`, `2019-03` or `2019-03-04`. That of a week is its Monday. */
  | { readonly kind: 'period'; readonly period: 'year' | 'quarter' | 'month' | 'week' | 'day' }
);

export interface Group {
  /** An item for each grouping, and `null` for no value. */
  readonly key: readonly GroupKey[];
  readonly count: number;
}

export interface Breakdown {
  /** The size of the cohort. */
  readonly total: number;
  readonly by: readonly Grouping[];
  /** In the order of their keys, `null` last. None is empty. */
  readonly groups: readonly Group[];
  /** Some record is in several groups. If not, the groups and the rest add up to the total. */
  readonly overlaps: boolean;
  /** The smallest groups, past the limit. They have a count of records unless groups overlap. */
  readonly rest?: { readonly groups: number; readonly count?: number };
  /** For each number field that has a value. */
  readonly stats: readonly NumberStats[];
}

/** Of all the values that the members have. */
export interface NumberStats {
  readonly field: string;
  readonly min: number | string;
  readonly mean: number;
  readonly max: number | string;
}

export interface ListedField {
  readonly path: string;
  readonly type: FieldType;
  /** The path of the rows that it stands in, or `""` for the record. */
  readonly rows: string;
  /** How a breakdown can group it. `values` takes a field that has `value` here. */
  readonly groupings: readonly Grouping['kind'][];
}

export interface Values {
  readonly field: string;
  /** The commonest first. */
  readonly values: readonly { readonly value: NonNullable<GroupKey>; readonly count: number }[];
  /** There are others, past the limit. */
  readonly more: boolean;
}

export interface Member {
  readonly id: string;
  /** By the name that was asked for, as the record has them. `null` for a missing one. */
  readonly values: Readonly<Record<string, unknown>>;
}

export interface Timeline {
  readonly id: string;
  /** The fields of the record itself, by path. */
  readonly values: Member['values'];
  /** By their start. Those without one come last. */
  readonly rows: readonly TimelineRow[];
}

export interface TimelineRow {
  readonly path: string;
  /** By their path below the row. */
  readonly values: Member['values'];
  /** It helps to satisfy the query. Absent if only an engine could tell. */
  readonly matched?: boolean;
  /** The earliest and the latest of its dates, in ISO 8601. `end` only if it is later. */
  readonly start?: string;
  readonly end?: string;
}

/** A warning with the code `value-not-found`, placed at the value. */
export interface Hint extends Diagnostic {
  readonly field: string;
  readonly value: unknown;
  readonly nearest?: NonNullable<GroupKey>;
}
