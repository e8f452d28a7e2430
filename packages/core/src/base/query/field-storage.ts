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

/** Where any backend keeps a field's values, and in what form. */
export interface FieldStorage {
  /** The backend's own name for the type. Absent without a schema. */
  readonly mappedAs?: string;
  readonly precision?: Precision;
  /** A number is kept as a whole number of steps of 1/scale. */
  readonly scale?: number;
  readonly dateFormat?: string;
  /** Where its values stand in a record, if not at `path`. */
  readonly sourcePath?: string;
  /** Other fields continue its name after a dot, so an object at its path is not its value. */
  readonly sharesName?: boolean;
  /** Of a nested field: the set-up declares its rows, and the backend does not keep them apart. */
  readonly declared?: boolean;
  /** The value that every record has, whatever it says itself. */
  readonly constant?: string;
  /** What is kept in the place of `null`. */
  readonly nullValue?: unknown;
  /** Set when a record alone does not show its values: what else makes them. */
  readonly derivedFrom?: string;
}
