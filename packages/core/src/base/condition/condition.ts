import type {
  CompareDraft,
  ExistsDraft,
  IdsDraft,
  NativeDraft,
  PatternDraft,
  RangeDraft,
  TermsDraft,
  TextDraft,
  TextSearch,
  Tree,
} from './draft.js';

interface Located {
  /** The param that it came from. */
  readonly pointer: string;
}

export interface IdsCondition extends IdsDraft, Located {}
export interface ExistsCondition extends ExistsDraft, Located {}
export interface TermsCondition extends TermsDraft, Located {}
export interface NativeCondition extends NativeDraft, Located {}

export interface RangeCondition extends RangeDraft, Located {
  /** If so, the bounds are `gte` and `lt`, as ISO 8601 instants in UTC. */
  readonly dates: boolean;
}

export interface CompareCondition extends CompareDraft, Located {
  /** Whose calendar moves and rounds the dates. */
  readonly timeZone: string;
}

export interface TextCondition extends TextDraft, Located {
  readonly search: TextSearch<Condition>;
  /** The text as the standard analyser splits it; on a keyword field, the whole text. */
  readonly words: readonly string[];
}

export interface PatternCondition extends PatternDraft, Located {
  /** The same pattern, letter case included, as a Lucene regexp that all versions read alike. */
  readonly regexp: string;
}

export type Leaf =
  | IdsCondition
  | ExistsCondition
  | TermsCondition
  | RangeCondition
  | TextCondition
  | PatternCondition
  | NativeCondition;

/**
 * What a target emits: a draft whose values are read as their field's type, whose fields are the
 * ones to search, and whose every leaf stands in the row of its field.
 */
export type Condition = Tree<Leaf | CompareCondition>;
