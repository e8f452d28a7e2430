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

/** What a search index does with a field. `schemaFromMapping` sets these, and other schemas need none. */
export interface FieldIndexing {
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
  /** Only its doc values can be searched, and the engine is not known to do that. */
  readonly unindexed?: boolean;

  /** Longer values are not indexed. */
  readonly ignoreAbove?: number;
  /** Values that do not fit the type are left out. `strictly`: so are numbers in quotes. */
  readonly dropsMalformed?: 'leniently' | 'strictly';
  /** Of an object: records may have members that are not mapped, and so not indexed. */
  readonly hidesMembers?: boolean;
  /** The index holds its values, but the stored records (`_source`) lack some or all of them. */
  readonly notInSource?: boolean;
  /** Of a date that holds instants: an index in which it holds calendar days instead. */
  readonly daysIn?: string;
  /** Of a nested field: the records or rows around it that index its fields as their own too. */
  readonly includedIn?: readonly ('parent' | 'root')[];

  /** Of a nested field: its rows are child documents. */
  readonly relation?: Relation;
  /** The path of the child rows whose documents hold it. The index names it without that path. */
  readonly document?: string;
  /** The path of the child rows that would have had this field's name. */
  readonly displaces?: string;
}
