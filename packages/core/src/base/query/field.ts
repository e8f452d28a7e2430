import type { Problem } from '../diagnostics/diagnostic.js';
import type { FieldIndexing } from './field-indexing.js';
import type { FieldStorage } from './field-storage.js';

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

/** What a field is to a query, on any backend. */
export interface FieldMeaning {
  readonly path: string;
  readonly type: FieldType;
  /** The nested paths above it, outermost first. */
  readonly rows: readonly string[];
  /** Its row, or the record, has one value of it at most. Any other field may hold a list. */
  readonly singleValued?: boolean;
  /** Of a date: it holds days, which are the same in every time zone, as their midnight in UTC. */
  readonly calendarDays?: boolean;
  /** Each value is a span of numbers, dates or addresses, and passes if a point of it does. */
  readonly spans?: boolean;
  /** No record has it. Only an inferred schema gives such a field. */
  readonly absent?: boolean;
  /** Why no query may use it. */
  readonly problem?: Problem;
  /** Why a query may only ask whether it has a value. */
  readonly valuesProblem?: Problem;

  /** Of an object: its own fields. */
  readonly members?: readonly Field[];
  /** Of an object with free keys: what each key is. */
  readonly anyKey?: Field;
  /** Of a free key: the path of the object that has it. */
  readonly keyOf?: string;
}

/** Other fields that hold the same values in another form. Lowering picks the one that a test needs. */
export interface FieldForms {
  /** Of a text field: the sub-field that keeps whole values. */
  readonly exact?: Field;
  /** Of a keyword field: the sub-field that keeps words. */
  readonly analyzed?: Field;
  /** Of text or a keyword: the sub-fields that order its values as numbers, dates or addresses. */
  readonly asNumber?: Field;
  readonly asDate?: Field;
  readonly asAddress?: Field;
  /** Of a number: the sub-field that keeps its values as text. */
  readonly asWritten?: Field;
  /**
   * Of such a sub-field, where a column is known to mix types: it holds exactly the values of its
   * own. `codes` are numbers such as 007, which have an order but are equal only as text.
   */
  readonly part?: 'values' | 'codes';
  /** Another form of the field, which shows that it has a value when this one may not. */
  readonly presence?: Field;
}

/** A schema has to give only `path`, `type` and `rows`. The other parts tell how it is kept. */
export interface Field extends FieldMeaning, FieldForms, FieldStorage, FieldIndexing {}

/** Every field and object of the records, by path. */
export interface FieldSchema {
  readonly fields: ReadonlyMap<string, Field>;
  /** It lists all that the records have. Any other field is missing from each, and is no error. */
  readonly inferred?: boolean;
  /** A document that has one of these values is a child, and so no record. */
  readonly childMarks?: readonly { readonly field: Field; readonly values: readonly string[] }[];
}
