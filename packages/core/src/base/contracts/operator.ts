import type { Draft } from '../condition/draft.js';
import type { Problem } from '../diagnostics/diagnostic.js';
import type { Clock } from './services.js';
import type { Field, FieldType } from '../query/field.js';
import type { FromSchema, JsonSchema } from './json-schema.js';

export interface LowerContext<Value = unknown, Options = unknown> {
  /** The param's field; for an operator that takes none, the concept. */
  readonly field: Field;
  readonly value: Value;
  readonly options: Options;
  /** Stands still while one query compiles. */
  readonly clock: Clock;
  readonly timeZone: string;
  /** Reports an error at the param. Return its result. */
  readonly refuse: (problem: Problem) => Draft;
  readonly warn: (problem: Problem) => void;
}

export interface DescribeContext<Value = unknown, Options = unknown> {
  /** The field's name, as the user wrote it. */
  readonly name: string;
  readonly field: Field;
  readonly value: Value;
  readonly options: Options;
  /** A value or a list, written for people. */
  readonly show: (value: unknown) => string;
  /** The first and last day or moment of a value, if the field reads it as a date. */
  readonly period: (value: unknown) => { first: string; last: string } | undefined;
}

/** What an operator says of itself. Validation, docs and completion follow from it. */
export interface OperatorMetadata {
  /** Lower-case letters, digits, `-` and `_`. */
  readonly name: string;
  readonly summary: string;
  /** The field types that it works on; all, if left out. A sub-field of such a type serves too. */
  readonly accepts?: readonly FieldType[];
  /** `false` if it tests the record, so that a param needs no `id`. */
  readonly field?: boolean;
  /** The schema of its value. It takes none if this is left out. */
  readonly value?: JsonSchema;
  /** The schema of each option. */
  readonly options?: Readonly<Record<string, JsonSchema>>;
}

export interface Operator<Value = unknown, Options = unknown> extends OperatorMetadata {
  /** Any operator can be negated with `-`. With a summary, that form is listed too. */
  readonly negationSummary?: string;
  lower(context: LowerContext<Value, Options>): Draft;
  /** A sentence for `explain`, such as `age is at least 18`. */
  describe?(context: DescribeContext<Value, Options>): string;
  describeNegation?(context: DescribeContext<Value, Options>): string;
}

type OptionsOf<Schemas> = { readonly [Name in keyof Schemas]?: FromSchema<Schemas[Name]> };

/**
 * Gives `value` and `options` the types that their schemas describe.
 *
 * @example
 * const positive = defineOperator({
 *   name: 'positive',
 *   summary: 'Is above zero.',
 *   accepts: ['number'],
 *   lower: ({ field }) => range(field, { gt: 0 }),
 * });
 */
export function defineOperator<
  const ValueSchema extends JsonSchema = { const: undefined },
  const OptionSchemas extends Record<string, JsonSchema> = Record<never, never>,
>(
  operator: { readonly value?: ValueSchema; readonly options?: OptionSchemas } & Omit<
    Operator<NoInfer<FromSchema<ValueSchema>>, NoInfer<OptionsOf<OptionSchemas>>>,
    'value' | 'options'
  >,
): Operator {
  return operator as Operator;
}
