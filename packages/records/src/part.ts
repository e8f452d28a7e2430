import type { FieldSchema } from '@harvestql/core';
import type { Data } from '@harvestql/core/support';
import type { Shape } from './infer/shape.js';
import type { Reading } from './reading.js';
import type { RecordInput } from './record-set.js';

/** A line of a file, before its values are read. */
export interface RawRow {
  readonly line: number;
  /** Its id, or for a row of a list, the id of its record. */
  readonly key: unknown;
  /** Plain data, which a join may put aside as JSON. */
  readonly content: unknown;
  /** An index would keep only the last of several with this key. */
  readonly mustBeUnique: boolean;
}

/** One file of a set. It is surveyed, then settled, and then its rows can be built. */
export interface Part {
  readonly input: RecordInput;
  /** Absent for JSON. */
  readonly columns?: readonly string[];
  /** Whether its rows have this field. */
  has(name: string, reading: Reading): Promise<boolean>;
  /** Without `keyField`, the key is `_id` or `id`. */
  rows(keyField: string | undefined, reading: Reading): AsyncGenerator<RawRow[], void>;
  survey(row: RawRow, shape: Shape): void;
  /** `list` is the name of the list that its rows go in, or `""`. */
  settle(shape: Shape, list: string, given: FieldSchema | undefined, reading: Reading): void;
  /** Gives the function that turns the content of a row into its object. */
  builder(schema: FieldSchema, list: string): (content: unknown) => Data;
}

export function pathIn(list: string, name: string): string {
  return list === '' ? name : `${list}.${name}`;
}
