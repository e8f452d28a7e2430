import type { FieldSchema } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';
import type { FieldSurvey } from '../infer/field-survey.js';
import type { RecordInput } from '../record-set.js';
import type { ReadContext } from './context.js';

/** A line of a table or a record of a JSON file, before its values are converted. */
export interface RawRow {
  readonly line: number;
  /** Its id or, in a linked table, the id of the record that it belongs to. */
  readonly key: unknown;
  /** The cells of a line, or a JSON object. A join may write it to disk. */
  readonly content: unknown;
  /** A repeated key is an error, since an index would keep only the last such row. */
  readonly mustBeUnique: boolean;
}

/** Turns the `content` of a row into the object that a query sees. */
export type RowConverter = (content: unknown) => Data;

/**
 * A table or a JSON file. The first pass gives each of its rows to `survey`, and ends with
 * `finishSurvey`. Later passes convert the rows with `converter`.
 */
export interface SourceFile {
  readonly input: RecordInput;
  /** Absent for JSON. */
  readonly columns?: readonly string[];
  hasField(name: string, context: ReadContext): Promise<boolean>;
  /** Reads the file in batches. Without `keyField`, the key is `_id` or `id`. */
  rows(keyField: string | undefined, context: ReadContext): AsyncGenerator<RawRow[], void>;
  survey(row: RawRow, fields: FieldSurvey): void;
  /** Decides how the values are spelled, and adds what they are to `fields`. */
  finishSurvey(
    fields: FieldSurvey,
    list: string,
    givenSchema: FieldSchema | undefined,
    context: ReadContext,
  ): void;
  converter(schema: FieldSchema, list: string): RowConverter;
}

/** A file, and what its rows become. */
export interface PlannedFile {
  readonly file: SourceFile;
  /** The list of each record that they go into, such as `labs`, or `""` if they are the records. */
  readonly list: string;
  /** The field that holds a record's id or, in a linked table, the link to it. */
  readonly keyField: string | undefined;
}

export function holdsRecords({ list }: PlannedFile): boolean {
  return list === '';
}

export function isJson({ file }: PlannedFile): boolean {
  return file.columns === undefined;
}

export function pathIn(list: string, name: string): string {
  return list === '' ? name : `${list}.${name}`;
}
