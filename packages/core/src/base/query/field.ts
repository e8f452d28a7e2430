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

export type TextFilter = 'lowercase' | 'uppercase' | 'trim' | 'asciifolding';

/** What the settings show of a keyword's normalizer, or of an analyser of text. */
export interface Analysis {
  /** What changes a keyword's value, or each of the standard words of a text, in order. */
  readonly filters: readonly TextFilter[];
  /** Words that are left out, as they stand after the filters. */
  readonly stopWords?: readonly string[];
  /** It does more than this, such as stemming. */
  readonly partial?: boolean;
}

/** How child documents are tied to their parents. */
export interface Relation {
  /** What the join field, or the mapping type, calls the children and their parent. */
  readonly name: string;
  readonly parent: string;
  /** The join field. Absent where types have a `_parent`. */
  readonly field?: string;
}

export interface Field {
  readonly path: string;
  readonly type: FieldType;
  /** The nested paths above it, outermost first. */
  readonly rows: readonly string[];
  /** The mapping's own name for the type. Absent without a mapping. */
  readonly mappedAs?: string;
  /** Why no query may use it. */
  readonly problem?: Problem;
  /** Why a query may only ask whether it has a value. */
  readonly valuesProblem?: Problem;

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
  /** No record has it. Only an inferred schema gives such a field. */
  readonly absent?: boolean;
  /** Another form of the field, which shows that it has a value when this one may not. */
  readonly presence?: Field;
  /** Of an object: its own fields. */
  readonly members?: readonly Field[];
  /** Of an object: records may have members that are not mapped, and so not indexed. */
  readonly hidesMembers?: boolean;
  /** Of a free key: the path of the object that has it. */
  readonly keyOf?: string;
  /** Of an object with free keys: what each key is. */
  readonly anyKey?: Field;

  /** Of a date: it holds days, which are the same in every time zone. An index keeps midnight UTC. */
  readonly calendarDays?: boolean;
  /** Of a date that holds instants: an index in which it holds calendar days instead. */
  readonly daysIn?: string;
  /** Of a nested field: the set-up declares its rows, and the index does not keep them apart. */
  readonly declared?: boolean;
  /** Of a nested field: the records or rows around it that index its fields as their own too. */
  readonly includedIn?: readonly ('parent' | 'root')[];
  /** Of a nested field: its rows are child documents. */
  readonly relation?: Relation;
  /** The path of the child rows whose documents hold it. The index names it without that path. */
  readonly document?: string;
  /** The path of the child rows that would have had this field's name. */
  readonly displaces?: string;
  readonly precision?: Precision;
  /** A number is kept as a whole number of steps of 1/scale. */
  readonly scale?: number;
  /** Longer values are not indexed. */
  readonly ignoreAbove?: number;
  /** Set when words, or a keyword's value, are made in another way than the standard one. */
  readonly analyzer?: string;
  /** What that analyser or normalizer does, as far as it is known. */
  readonly analysis?: Analysis;
  /** A keyword that cuts the text of a word search at its spaces, though it keeps values whole. */
  readonly splitsQueries?: boolean;
  /** Kinds of test that the index cannot run on it. */
  readonly lacks?: readonly (
    | 'phrases'
    | 'patterns'
    | 'ranges'
    | 'open-ranges'
    | 'fuzzy-searches'
    | 'phrase-prefixes'
    | 'polygons'
  )[];
  /** Each value is a span of numbers, dates or addresses, and passes if a point of it does. */
  readonly spans?: boolean;
  /** Values that do not fit the type are left out. `strictly`: so are numbers in quotes. */
  readonly dropsMalformed?: 'leniently' | 'strictly';
  /** Only its doc values can be searched, and the engine is not known to do that. */
  readonly unindexed?: boolean;

  /** Where its values stand in a record, if not at `path`. */
  readonly sourcePath?: string;
  /** The index holds its values, but the stored records (`_source`) lack some or all of them. */
  readonly notInSource?: boolean;
  readonly dateFormat?: string;
  /** Other fields continue its name after a dot, so an object at its path is not its value. */
  readonly sharesName?: boolean;
  /** The value that every record has, whatever it says itself. */
  readonly constant?: string;
  /** What is indexed in the place of `null`. */
  readonly nullValue?: unknown;
  /** Set when a record alone does not show its values: what else makes them. */
  readonly derivedFrom?: string;
}

/** Every field and object of an index, by path. */
export interface FieldSchema {
  readonly fields: ReadonlyMap<string, Field>;
  /** It lists all that the records have. Any other field is missing from each, and is no error. */
  readonly inferred?: boolean;
  /** A document that has one of these values is a child, and so no record. */
  readonly childMarks?: readonly { readonly field: Field; readonly values: readonly string[] }[];
}
