import type { Field } from '@harvestql/core';
import type { ReadContext } from '../read/context.js';
import type { RecordInput } from '../record-set.js';
import type { ColumnSurvey } from './column-survey.js';

export interface Column {
  readonly name: string;
  readonly survey: ColumnSurvey;
  /** Its field in the user's mapping, if one was given. */
  readonly field: Field | undefined;
}

/** A table whose every row has been surveyed. A column in doubt goes by the others. */
export interface SurveyedTable {
  readonly input: RecordInput;
  readonly delimiter: string;
  readonly columns: readonly Column[];
  readonly context: ReadContext;
}

/** `birth_date`, `DOB` or `dod`, but not `candidate` or `update`. */
export function isNamedLikeDate(name: string): boolean {
  return /(?<!candi|up|vali|man)date(?![a-z])|(?<![a-z])do[bd](?![a-z])/i.test(name);
}

/** `icd9`, `proc_code`, `dx1` or `diagnosis`. */
export function isNamedLikeCode(name: string): boolean {
  return /icd|codes?(?![a-z])|^(?:dx|diag|diagnosis)[_ ]?\d*$/i.test(name);
}
