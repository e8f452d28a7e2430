import type { Draft } from '../condition/draft.js';
import type { Problem } from '../diagnostics/diagnostic.js';
import type { Clock } from '../values/clock.js';
import type { CheckedReference } from '../query/reference.js';
import type { Field, FieldType } from '../query/field.js';
import type { Addition } from './additions.js';
import type { FromSchema, JsonSchema } from './json-schema.js';
import type { GetService, ServiceKey } from './service-key.js';

export interface LowerContext<Value = unknown, Options = unknown> {
  /** The param's field; for an operator that takes none, the concept. Its `path` is the index's. */
  readonly field: Field;
  readonly value: Value;
  readonly options: Options;
  /** Stands still while one query compiles. */
  readonly clock: Clock;
  readonly timeZone: string;
  /** Another field of the param's concept. If there is none, or it is hidden, the query is refused. */
  readonly otherField: (id: string) => Field;
  /** The target's name, or that of its dialect. */
  readonly target: string;
  readonly service: GetService;
  /** Says that the param uses an addition to the language, which older hooks then refuse. */
  readonly uses: (addition: Addition) => void;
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
  readonly service: GetService;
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
  /** `true` if a reference may stand for its value, or for an item or a member of that. */
  readonly references?: boolean;
  /** `true` if its name is a common word: among search words, only a mapped field may precede it. */
  readonly needsMappedField?: boolean;
  /** The schema of each option. */
  readonly options?: Readonly<Record<string, JsonSchema>>;
}

export interface Operator<Value = unknown, Options = unknown> extends OperatorMetadata {
  /** Any operator can be negated with `-`. With a summary, that form is listed too. */
  readonly negationSummary?: string;
  /** `true` if it gives way to another plugin's operator of its name, instead of clashing. */
  readonly yields?: boolean;
  /** The services that it asks for. */
  readonly needs?: readonly ServiceKey[];
  lower(context: LowerContext<Value, Options>): Draft;
  /** A sentence for `explain`, such as `age is at least 18`. */
  describe?(context: DescribeContext<Value, Options>): string;
  describeNegation?(context: DescribeContext<Value, Options>): string;
}

export function optionsSchema({ options }: OperatorMetadata): JsonSchema | undefined {
  return options && { type: 'object', properties: options, additionalProperties: false };
}

export function takesList({ value }: OperatorMetadata): boolean {
  return [value?.type].flat().includes('array');
}

type OrReference<Value> =
  | CheckedReference
  | (Value extends object ? { [Key in keyof Value]: Value[Key] | CheckedReference } : Value);

type ValueOf<Schema, References> = References extends true
  ? OrReference<FromSchema<Schema>>
  : FromSchema<Schema>;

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
  const References extends boolean = false,
>(
  operator: {
    readonly value?: ValueSchema;
    readonly options?: OptionSchemas;
    readonly references?: References;
  } & Omit<
    Operator<NoInfer<ValueOf<ValueSchema, References>>, NoInfer<OptionsOf<OptionSchemas>>>,
    'value' | 'options' | 'references'
  >,
): Operator {
  return operator as Operator;
}
