import type { Field } from '@harvestql/core';
import type { Reading } from '../reading.js';
import type { RecordInput } from '../record-set.js';
import type { ColumnSurvey } from './column-survey.js';

export interface Column {
  readonly name: string;
  readonly survey: ColumnSurvey;
  /** From a mapping that was given. */
  readonly field: Field | undefined;
}

/** What a column can learn from the rest of its file. */
export interface TableContext {
  readonly input: RecordInput;
  readonly delimiter: string;
  readonly columns: readonly Column[];
  readonly reading: Reading;
}

export function isNamedAsDate(name: string): boolean {
  return /(?<!candi|up|vali|man)date(?![a-z])|(?<![a-z])do[bd](?![a-z])/i.test(name);
}

export function isNamedAsCode(name: string): boolean {
  return /icd|codes?(?![a-z])|^(?:dx|diag|diagnosis)[_ ]?\d*$/i.test(name);
}
