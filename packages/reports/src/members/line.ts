import type { Field } from '@harvestql/core';
import type { Row } from '@harvestql/target-memory';
import type { FoundRecord } from '../source.js';
import type { SortValue } from './sort-value.js';

/** What a line of an export is made from: a record and, with `per`, one of its rows. */
export interface LineSource {
  readonly id: string;
  readonly source: unknown;
  readonly row?: Row;
  readonly record?: Row;
}

export interface Line {
  readonly id: string;
  /** One for each column. */
  readonly values: readonly unknown[];
  /** One for each key of the sort. */
  readonly sortValues?: readonly SortValue[];
  /** Among the lines of its record. */
  readonly position?: number;
}

export interface SortKey {
  readonly isDescending: boolean;
  /** What `read` needs of a record. */
  readonly paths: readonly string[];
  /** Set if this is the order of one field of the record itself, which a backend may give. */
  readonly field?: Field;
  read(source: LineSource): SortValue;
}

/** How the records of a cohort become the lines of an export. */
export interface LinePlan {
  /** What must be fetched of each record. */
  readonly paths: readonly string[];
  readonly keys: readonly SortKey[];
  readonly limit: number;
  toLines(records: readonly FoundRecord[]): Line[];
}
