import type { Condition } from '../condition/condition.js';
import type { PatternDraft, Scalar, TextSearch } from '../condition/draft.js';
import type { Problem, Report } from '../diagnostics/diagnostic.js';
import { SetupError } from '../diagnostics/errors.js';
import type { CheckedQuery } from '../query/checked-query.js';
import type { Field, FieldSchema } from '../query/field.js';
import type { Addition } from './additions.js';
import type { FieldResolver } from './services.js';
import type { Target } from './target.js';

/** What a query does with a field, with its values as they were written. */
export type FieldUse =
  | { readonly kind: 'presence' }
  /** Its values are ordered, told apart, or compared with those of another field. */
  | { readonly kind: 'comparison' }
  | {
      readonly kind: 'terms';
      readonly values: readonly Scalar[];
      /** The field's type cannot hold one of them. */
      readonly exceedsType: boolean;
    }
  | {
      readonly kind: 'range';
      readonly from: Scalar | undefined;
      readonly to: Scalar | undefined;
      /** An end is open, or lies beyond what the field's type can hold. */
      readonly exceedsType: boolean;
    }
  | { readonly kind: 'pattern'; readonly draft: PatternDraft; readonly longestMatch: number }
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly search: TextSearch;
      /** Of an expression, only those that are in no part of its expansion. */
      readonly words: readonly string[];
    };

export interface FieldWarning extends Problem {
  /** A query earns one warning for each code and topic, at the first test that it affects. */
  readonly topic: string;
}

export interface InspectContext {
  readonly query: CheckedQuery;
  readonly fields: FieldResolver;
  readonly report: (report: Report) => void;
  readonly uses: (addition: Addition, pointer: string) => void;
}

export interface AdaptContext {
  readonly target: Target;
  /** The target is not the compiler's own, and tests records that are at hand. */
  readonly isSecondTarget: boolean;
  readonly report: (report: Report) => void;
}

/** What follows from the way that an engine keeps its records. The core knows none of it. */
export interface StorageRules {
  /** Where the engine may answer a test otherwise than its writer expects. */
  warningsFor?(field: Field, use: FieldUse): readonly FieldWarning[];
  /** The field under the engine's name for it, which an operator needs for a native clause. */
  asStored?(field: Field): Field;
  /** Undoes `asStored`. */
  asQueried?(field: Field): Field;
  /** Sees a condition before the `lower` hooks do, and again after them. */
  inspect?(condition: Condition, context: InspectContext): void;
  /** Gives what a target is to write for a condition. It may add nodes of the basic kinds. */
  adapt?(condition: Condition, context: AdaptContext): Condition;
}

type MakeRules = (schema: FieldSchema | undefined) => StorageRules;

/** A symbol, so that a spread keeps the rules, and a schema can still be cloned as data. */
const RULES = Symbol.for('harvestql.storageRules');

type Carrier = { readonly [RULES]?: MakeRules };

/** Ties rules to a schema, a field, a target or a compiler's options, and gives the same object. */
export function withStorageRules<Owner extends object>(owner: Owner, makeRules: MakeRules): Owner {
  return Object.assign(owner, { [RULES]: makeRules });
}

/** The schema's own rules, or its fields' if they were put in a new schema, or else the set-up's. */
export function storageRulesFor(options: { schema?: FieldSchema; target: Target }): StorageRules {
  const { schema, target } = options;
  const rulesOf = (owner?: object): MakeRules | undefined =>
    (owner as Carrier | undefined)?.[RULES];
  const makeRules =
    rulesOf(schema) ??
    rulesOf([...(schema?.fields.values?.() ?? [])].find(rulesOf)) ??
    rulesOf(target) ??
    rulesOf(options);
  if (makeRules) return makeRules(schema);
  // Without rules that know the marks, what they mark would be counted among the records.
  if (!schema?.childMarks?.length) return {};
  throw new SetupError(
    `The target "${target.name}" cannot read the "childMarks" of this schema. Pass it through withIndexRules, from @harvestql/query-dsl.`,
  );
}
