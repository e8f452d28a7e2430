import type { Problem } from '../diagnostics/diagnostic.js';

/** `unknown` is every field without a mapping, and any mapped type that is not listed here. */
export type FieldType =
  | 'keyword'
  | 'text'
  | 'number'
  | 'date'
  | 'boolean'
  | 'ip'
  | 'geo'
  | 'object'
  | 'nested'
  | 'unknown';

export type Precision =
  | 'int8'
  | 'int16'
  | 'int32'
  | 'int64'
  | 'uint64'
  | 'float16'
  | 'float32'
  | 'float64'
  | 'nanoseconds';

export interface Field {
  readonly path: string;
  readonly type: FieldType;
  /** The nested paths above it, outermost first. */
  readonly rows: readonly string[];
  /** The mapping's own name for the type. Absent without a mapping. */
  readonly mappedAs?: string;
  /** Why no query may use it. */
  readonly problem?: Problem;

  /** Of a text field: the sub-field that keeps whole values. */
  readonly exact?: Field;
  /** Of a keyword field: the sub-field that keeps words. */
  readonly analyzed?: Field;
  /** Another form of the field, which shows that it has a value when this one may not. */
  readonly presence?: Field;
  /** Of an object: its own fields. */
  readonly members?: readonly Field[];
  /** Of an object with free keys: what each key is. */
  readonly anyKey?: Field;

  /** Of a date: it holds days, which are the same in every time zone. An index keeps midnight UTC. */
  readonly calendarDays?: boolean;
  /** Of a date that holds instants: an index in which it holds calendar days instead. */
  readonly daysIn?: string;
  /** Of a nested field: the set-up declares its rows, and the index does not keep them apart. */
  readonly declared?: boolean;
  readonly precision?: Precision;
  /** A number is kept as a whole number of steps of 1/scale. */
  readonly scale?: number;
  /** Longer values are not indexed. */
  readonly ignoreAbove?: number;
  /** Set when words, or a keyword's value, are made in another way than the standard one. */
  readonly analyzer?: string;
  /** Kinds of test that the index cannot run on it. */
  readonly lacks?: readonly ('phrases' | 'patterns' | 'ranges' | 'open-ranges')[];

  /** Where its values stand in a record, if not at `path`. */
  readonly sourcePath?: string;
  /** The index holds its values, but the stored records (`_source`) lack some or all of them. */
  readonly notInSource?: boolean;
  readonly dateFormat?: string;
  /** What is indexed in the place of `null`. */
  readonly nullValue?: unknown;
  /** Set when a record alone does not show its values: what else makes them. */
  readonly derivedFrom?: string;
}

/** Every field and object of an index, by path. */
export interface FieldSchema {
  readonly fields: ReadonlyMap<string, Field>;
}
