import type { Field } from '../query/field.js';
import type { CheckedReference } from '../query/reference.js';
import type { CountNode, Joined, NamedNode, RowsNode } from './relations.js';

export type Scalar = string | number | boolean;

export interface And<Leaf> {
  readonly kind: 'and';
  readonly terms: readonly Tree<Leaf>[];
}

export interface Or<Leaf> {
  readonly kind: 'or';
  readonly terms: readonly Tree<Leaf>[];
  /** How many of the terms must hold. */
  readonly minimum: number;
}

export interface Not<Leaf> {
  readonly kind: 'not';
  readonly term: Tree<Leaf>;
}

/** Holds when one row of the path satisfies the term. */
export interface Nested<Leaf> extends Joined {
  readonly kind: 'nested';
  readonly path: string;
  readonly term: Tree<Leaf>;
}

export interface Constant {
  readonly kind: 'constant';
  readonly value: boolean;
}

export type Tree<Leaf> =
  | And<Leaf>
  | Or<Leaf>
  | Not<Leaf>
  | Nested<Leaf>
  | Constant
  | CountNode<Tree<Leaf>>
  | NamedNode<Tree<Leaf>>
  | RowsNode<Tree<Leaf>>
  | Leaf;

export interface IdsDraft {
  readonly kind: 'ids';
  readonly ids: readonly (string | number)[];
}

export interface ExistsDraft {
  readonly kind: 'exists';
  readonly field: Field;
}

export interface TermsDraft {
  readonly kind: 'terms';
  readonly field: Field;
  readonly values: readonly Scalar[];
}

/** At most one bound a side. */
export interface Bounds {
  readonly gt?: string | number;
  readonly gte?: string | number;
  readonly lt?: string | number;
  readonly lte?: string | number;
}

export interface RangeDraft {
  readonly kind: 'range';
  readonly field: Field;
  readonly bounds: Bounds;
}

/**
 * One value of the field stands so to some value of each reference, and within the bounds. A date
 * reference is a period, as any date is. Whole values count here, however long they are.
 */
export interface CompareDraft {
  readonly kind: 'compare';
  readonly field: Field;
  /** `eq` alone, or at most one a side together with the bounds. */
  readonly references: { readonly [Side in keyof Bounds | 'eq']?: CheckedReference };
  readonly bounds: Bounds;
}

export type Fuzziness = 0 | 1 | 2 | 'auto';

export type TextSearch<Expansion = Draft> =
  | {
      readonly mode: 'words';
      /** How many of the words are needed. */
      readonly minimum: number | 'all';
      readonly fuzziness?: Fuzziness;
    }
  | { readonly mode: 'phrase'; readonly slop?: number }
  | { readonly mode: 'word-prefix' }
  | {
      /** The text is in `simple_query_string` syntax. */
      readonly mode: 'expression';
      readonly operator: 'and' | 'or';
      /** The same search in the other modes, for targets that do not read the syntax. */
      readonly expansion: Expansion;
    };

export interface TextDraft {
  readonly kind: 'text';
  readonly field: Field;
  readonly text: string;
  readonly search: TextSearch;
}

export type PatternSyntax = 'literal' | 'prefix' | 'contains' | 'wildcard' | 'regexp';

export interface PatternDraft {
  readonly kind: 'pattern';
  readonly field: Field;
  readonly syntax: PatternSyntax;
  readonly pattern: string;
  readonly ignoreCase: boolean;
}

/** By target name. `memory` gets the field's values, as they stand in the row. */
export interface NativeClauses {
  readonly es2?: object;
  readonly es7?: object;
  readonly memory?: (values: readonly unknown[]) => boolean;
  readonly [target: string]: unknown;
}

export interface NativeDraft {
  readonly kind: 'native';
  readonly field: Field;
  readonly clauses: NativeClauses;
}

export type DraftLeaf =
  | IdsDraft
  | ExistsDraft
  | TermsDraft
  | RangeDraft
  | TextDraft
  | PatternDraft
  | NativeDraft
  | CompareDraft;

/** What an operator lowers to: the intermediate form, with values as the user wrote them. */
export type Draft = Tree<DraftLeaf>;
